namespace EcgReservoir.Numerics;

/// <summary>The argument checks of the two forms of the PLAtanh network.</summary>
internal static class NetworkArguments
{
    // So many products of two 24-bit numbers still fit the 64-bit accumulator.
    private const int MaxInputs = 100_000;

    // The outputs lie on the stack.
    private const int MaxClasses = 1024;

    // Keeps every sum and gradient far from the overflow of a float.
    private const float MaxFeatureSize = 1e9f;

    public static void CheckRows(IReadOnlyList<float[]> rows)
    {
        ArgumentNullException.ThrowIfNull(rows);
        if (rows.Count == 0 || rows[0]?.Length is not (>= 1 and <= MaxInputs))
        {
            throw new ArgumentException($"There must be one or more rows, of 1 to {MaxInputs} values each.", nameof(rows));
        }

        for (int index = 0; index < rows.Count; index++)
        {
            if (!IsUsable(rows[index], rows[0].Length))
            {
                throw new ArgumentException($"Row {index} must have {rows[0].Length} values, all from -1e9 to 1e9.", nameof(rows));
            }
        }
    }

    public static void CheckLabels(IReadOnlyList<int> labels, int rowCount)
    {
        ArgumentNullException.ThrowIfNull(labels);
        if (labels.Count != rowCount || labels.Any(label => label is < 0 or >= MaxClasses))
        {
            throw new ArgumentException($"There must be one label for each row, from 0 to {MaxClasses - 1}.", nameof(labels));
        }

        if (labels.All(label => label == labels[0]))
        {
            throw new ArgumentException("All labels are the same. The network needs rows of two or more classes.", nameof(labels));
        }
    }

    public static void CheckRow(ReadOnlySpan<float> row, int inputCount)
    {
        if (!IsUsable(row, inputCount))
        {
            throw new ArgumentException($"The row must have {inputCount} values, all from -1e9 to 1e9.", nameof(row));
        }
    }

    public static void CheckRoom(int length, int needed, string name)
    {
        if (length < needed)
        {
            throw new ArgumentException($"It must have room for {needed} values.", name);
        }
    }

    private static bool IsUsable(ReadOnlySpan<float> row, int inputCount)
    {
        foreach (float value in row)
        {
            if (!(Math.Abs(value) <= MaxFeatureSize))
            {
                return false;
            }
        }

        return row.Length == inputCount;
    }
}
