using System.Diagnostics.CodeAnalysis;

namespace EcgReservoir.Models;

/// <summary>Reads and writes an options record by name, for model files and the command line.</summary>
internal sealed class OptionTable([DynamicallyAccessedMembers(OptionTable.MembersUsed)] Type optionsType)
{
    public const DynamicallyAccessedMemberTypes MembersUsed =
        DynamicallyAccessedMemberTypes.PublicProperties | DynamicallyAccessedMemberTypes.PublicParameterlessConstructor;

    public IReadOnlyList<OptionField> Fields { get; } =
        [.. optionsType.GetProperties().Where(property => property.CanWrite).Select(property => new OptionField(property))];

    /// <exception cref="ArgumentException">There is no such option; the message lists those that exist.</exception>
    public OptionField Named(string name) => Fields.FirstOrDefault(field => OptionField.SameName(field.Name, name))
        ?? throw new ArgumentException(
            $"There is no option '{name}'. Choose from: {string.Join(", ", Fields.Select(field => field.Name))}.");

    /// <summary>Returns a copy of <paramref name="options"/> with the settings applied and checked.</summary>
    public DetectorOptions With(DetectorOptions options, IEnumerable<KeyValuePair<string, string>> settings)
    {
        DetectorOptions copy = options with { };
        foreach ((string name, string text) in settings)
        {
            Named(name).Assign(copy, text);
        }

        return copy;
    }

    public IReadOnlyList<KeyValuePair<string, string>> ToSettings(DetectorOptions options) =>
        [.. Fields.Select(field => KeyValuePair.Create(field.Name, field.Format(options)))];

    public void Validate(DetectorOptions options)
    {
        foreach (OptionField field in Fields)
        {
            field.Validate(options, field.PropertyName);
        }
    }
}
