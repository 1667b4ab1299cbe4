namespace EcgReservoir.Models;

/// <summary>A model's named arrays of float, double, int or text.</summary>
internal sealed class ModelWeights
{
    private readonly List<KeyValuePair<string, Array>> _arrays = [];

    public IReadOnlyList<KeyValuePair<string, Array>> Arrays => _arrays;

    public ModelWeights Add(string name, float[] values) => AddArray(name, values);

    public ModelWeights Add(string name, double[] values) => AddArray(name, values);

    public ModelWeights Add(string name, int[] values) => AddArray(name, values);

    public ModelWeights Add(string name, string[] values) => AddArray(name, values);

    public bool Has(string name) => _arrays.Exists(entry => entry.Key == name);

    /// <summary>Returns an array, after checking that it has the length that the options imply.</summary>
    /// <exception cref="InvalidDataException">It is absent, or has another type or length.</exception>
    public T[] Get<T>(string name, long length)
    {
        T[] values = Get<T>(name);
        return values.Length == length
            ? values
            : throw new InvalidDataException($"its array '{name}' has {values.Length} values where {length} are needed");
    }

    public T[] Get<T>(string name) =>
        _arrays.Find(entry => entry.Key == name).Value as T[] ?? throw new InvalidDataException($"it lacks the array '{name}'");

    private ModelWeights AddArray(string name, Array values)
    {
        _arrays.Add(new(name, values));
        return this;
    }
}
