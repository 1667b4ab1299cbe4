using System.Runtime.CompilerServices;

namespace EcgReservoir.Analysis.Rhythm;

/// <summary>
/// The latest intervals between normal beats, which tell whether one of them comes from a missed or an extra beat. One is implausible
/// if it is far longer or shorter than those around it, or if it and a neighbour together are about one interval. A value, so that a
/// copy is independent.
/// </summary>
internal struct IntervalWindow
{
    /// <summary>The intervals on each side that one is best judged by.</summary>
    public const int Reach = 15;

    private const int Capacity = (2 * Reach) + 1;
    private const int MinIntervalsToJudge = 4;

    // Breathing moves an interval by up to 25% either way. A missed beat doubles it.
    private const double FarFactor = 1.6;

    // Two true intervals are at least 1.5 of the usual one, and the two parts of a split one at most 1.25.
    private const double MaxSplitPair = 1.3;

    // Where a quarter of the intervals stray further than breathing takes them, as in atrial fibrillation, a doubled one proves nothing.
    private const double StrayFactor = 1.39;
    private const int StraysOfIrregularRhythm = 8;
    private const double FarFactorIfIrregular = 2.5;

    private Slots<double> _lengths;
    private Slots<bool> _sharesFirstBeat;
    private Slots<double> _sorted;

    /// <summary>The number of intervals so far. The window holds the last 31.</summary>
    public long Count { get; private set; }

    public readonly double this[long index] => _lengths[(int)(index % Capacity)];

    private readonly long First => Math.Max(0, Count - Capacity);

    public void Add(double length, bool sharesFirstBeat)
    {
        ReplaceSorted(Count < Capacity ? (int)Count : ((Span<double>)_sorted).IndexOf(this[Count]), length);
        _lengths[(int)(Count % Capacity)] = length;
        _sharesFirstBeat[(int)(Count % Capacity)] = sharesFirstBeat;
        Count++;
    }

    /// <summary>Whether an interval starts at the beat that ends the one before it.</summary>
    public readonly bool SharesFirstBeat(long index) => _sharesFirstBeat[(int)(index % Capacity)];

    public readonly bool IsPlausible(long index)
    {
        if (Count < MinIntervalsToJudge)
        {
            return true;
        }

        double length = this[index];
        ReadOnlySpan<double> sorted = _sorted[..(int)(Count - First)];
        double median = (sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2;
        if (CountStrays(sorted, median) >= StraysOfIrregularRhythm)
        {
            return IsWithin(length, median, FarFactorIfIrregular);
        }

        // At the short end of a breath, a doubled interval stands out from its neighbours more than from the median.
        double Trusted(double neighbour) => IsWithin(neighbour, median, FarFactor) ? neighbour : median;
        double expected = Math.Min(median, (Trusted(Beside(index, -1)) + Trusted(Beside(index, 1))) / 2);
        return IsWithin(length, expected, FarFactor) && !IsPartOfSplit(index, -1, median) && !IsPartOfSplit(index, 1, median);
    }

    private static bool IsWithin(double length, double reference, double factor) =>
        length <= factor * reference && reference <= factor * length;

    private static int CountStrays(ReadOnlySpan<double> sorted, double median)
    {
        int shorter = 0;
        while (StrayFactor * sorted[shorter] < median)
        {
            shorter++;
        }

        int longer = 0;
        while (sorted[^(longer + 1)] > StrayFactor * median)
        {
            longer++;
        }

        return shorter + longer;
    }

    /// <summary>A very short part also makes a short pair with its other neighbour, so it goes with the shorter of the two.</summary>
    private readonly bool IsPartOfSplit(long index, int side, double median)
    {
        double length = this[index];
        double partner = Beside(index, side);
        return length + partner < MaxSplitPair * median && (length <= partner || length <= Beside(index + side, side));
    }

    /// <summary>The interval that shares a beat with this one on one side; infinite if there is none.</summary>
    private readonly double Beside(long index, int side)
    {
        long other = index + side;
        return other >= First && other < Count && SharesFirstBeat(Math.Max(index, other)) ? this[other] : double.PositiveInfinity;
    }

    private void ReplaceSorted(int slot, double length)
    {
        Span<double> sorted = _sorted[..(int)Math.Min(Count + 1, Capacity)];
        for (; slot > 0 && sorted[slot - 1] > length; slot--)
        {
            sorted[slot] = sorted[slot - 1];
        }

        for (; slot < sorted.Length - 1 && sorted[slot + 1] < length; slot++)
        {
            sorted[slot] = sorted[slot + 1];
        }

        sorted[slot] = length;
    }

    [InlineArray(Capacity)]
    private struct Slots<T>
    {
        private T _first;
    }
}
