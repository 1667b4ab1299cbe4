using System.Numerics;
using EcgReservoir.Numerics;

namespace EcgReservoir.Reservoirs;

/// <summary>
/// Where <see cref="DelayLoop{T}"/> keeps each virtual node: in a table of 16 columns, filled one column after another. A node's
/// predecessor is then in the same lane of the row above. The table is the same at every vector width.
/// </summary>
internal readonly struct NodeLayout(int nodeCount)
{
    public const int Columns = Simd.MaxFloatLanes;

    public int Rows { get; } = (nodeCount + Columns - 1) / Columns;

    public int Slots => Rows * Columns;

    public int SlotOf(int node) => (node % Rows * Columns) + (node / Rows);

    /// <summary>Lays out one value for each node, with zeros in the spare slots.</summary>
    public AlignedArray<T> Arrange<T>(ReadOnlySpan<double> byNode)
        where T : unmanaged, INumber<T>
    {
        var table = new AlignedArray<T>(Slots);
        for (int node = 0; node < nodeCount; node++)
        {
            table.Span[SlotOf(node)] = T.CreateTruncating(byNode[node]);
        }

        return table;
    }

    /// <summary>Reads a table back into the nodes' order.</summary>
    public void Gather<T>(ReadOnlySpan<T> table, Span<double> byNode)
        where T : unmanaged, INumber<T>
    {
        for (int column = 0, node = 0; node < nodeCount; column++)
        {
            for (int slot = column; slot < table.Length && node < nodeCount; slot += Columns)
            {
                byNode[node] = double.CreateTruncating(table[slot]);
                node++;
            }
        }
    }
}
