namespace EcgReservoir.Numerics;

/// <summary>Weighted training examples for a classifier. Rows lie in chunks, so a large set needs no large array.</summary>
internal sealed class LabelledRows(int width)
{
    private const int ChunkRows = 64;

    private readonly List<Row> _rows = [];
    private float[] _chunk = [];
    private int _used;

    public int Width => width;

    public int Count => _rows.Count;

    public Row this[int index] => _rows[index];

    public static LabelledRows Concat(int width, IEnumerable<LabelledRows> parts)
    {
        var all = new LabelledRows(width);
        foreach (LabelledRows part in parts)
        {
            all._rows.AddRange(part._rows);
        }

        return all;
    }

    public void Add(ReadOnlySpan<float> values, int label, float weight) => AddAnyOf(values, 1 << label, weight);

    /// <summary>Adds a row of which it is known only that its class is one of some, each given by its bit.</summary>
    public void AddAnyOf(ReadOnlySpan<float> values, int labelBits, float weight)
    {
        if (_used == _chunk.Length)
        {
            _chunk = new float[ChunkRows * width];
            _used = 0;
        }

        values[..width].CopyTo(_chunk.AsSpan(_used));
        _rows.Add(new Row(_chunk.AsMemory(_used, width), labelBits, weight));
        _used += width;
    }

    public readonly record struct Row(ReadOnlyMemory<float> Values, int LabelBits, float Weight);
}
