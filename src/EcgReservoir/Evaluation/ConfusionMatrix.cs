using static EcgReservoir.BeatClass;

namespace EcgReservoir.Evaluation;

/// <summary>How reference beats were labelled, with the missed and the extra ones. Immutable.</summary>
public sealed class ConfusionMatrix
{
    // The row of extra detections and the column of missed beats.
    private const int NoBeat = (int)Unknown + 1;
    private const int Size = NoBeat + 1;

    private readonly long[] _counts;

    /// <summary>Restores a matrix that was saved. <see cref="Ec57Scorer"/> makes one from beats.</summary>
    /// <param name="counts">As <see cref="Counts"/> has them.</param>
    /// <exception cref="ArgumentException">There are not six rows of six counts, or one is negative.</exception>
    public ConfusionMatrix(IReadOnlyList<IReadOnlyList<long>> counts)
    {
        ArgumentNullException.ThrowIfNull(counts);
        if (counts.Count != Size || counts.Any(row => row?.Count != Size || row.Min() < 0))
        {
            throw new ArgumentException($"A confusion matrix has {Size} rows of {Size} counts, none of them negative.", nameof(counts));
        }

        _counts = [.. counts.SelectMany(row => row)];
    }

    private ConfusionMatrix() => _counts = new long[Size * Size];

    /// <summary>
    /// A row for each reference class and a column for each label, in the order N, S, V, F, Q. The last row holds the extra
    /// detections, and the last column the missed beats.
    /// </summary>
    public IReadOnlyList<IReadOnlyList<long>> Counts => [.. _counts.Chunk(Size)];

    /// <summary>Finding beats, whatever their labels.</summary>
    public Metrics Qrs
    {
        get
        {
            long missed = AllClasses.Sum(Missed);
            long extra = AllClasses.Sum(Extra);
            return new Metrics(_counts.Sum() - missed - extra, missed, extra);
        }
    }

    /// <summary>Ventricular ectopic beats. A fusion or unknown beat that is called V is not a false positive.</summary>
    public Metrics Veb => Binary([Ventricular], excused: [Fusion, Unknown]);

    /// <summary>Supraventricular ectopic beats. An unknown beat that is called S is not a false positive.</summary>
    public Metrics Sveb => Binary([Supraventricular], excused: [Unknown]);

    /// <summary>Every class but N as one positive class, for detectors that only tell normal from abnormal.</summary>
    public Metrics Abnormal => Binary([Supraventricular, Ventricular, Fusion, Unknown]);

    /// <summary><see cref="Veb"/> for a detector that emits only V: the other beats that it passes over are true negatives.</summary>
    internal Metrics VebOnly => Binary([Ventricular], excused: [Fusion, Unknown], missedAreNegative: true);

    internal static IReadOnlyList<BeatClass> AllClasses { get; } = [Normal, Supraventricular, Ventricular, Fusion, Unknown];

    /// <summary>The reference beats of one class that were found and labelled <paramref name="detected"/>.</summary>
    public long this[BeatClass reference, BeatClass detected] => _counts[(IndexOf(reference) * Size) + IndexOf(detected)];

    /// <summary>Adds up records, for EC57's gross statistics, in which every beat weighs the same.</summary>
    public static ConfusionMatrix Sum(IEnumerable<ConfusionMatrix> records)
    {
        ArgumentNullException.ThrowIfNull(records);
        var total = new ConfusionMatrix();
        foreach (ConfusionMatrix record in records)
        {
            for (int cell = 0; cell < total._counts.Length; cell++)
            {
                total._counts[cell] += record._counts[cell];
            }
        }

        return total;
    }

    /// <summary>The reference beats of a class that no detection matches.</summary>
    public long Missed(BeatClass reference) => _counts[(IndexOf(reference) * Size) + NoBeat];

    /// <summary>The detections with a label that match no reference beat.</summary>
    public long Extra(BeatClass detected) => _counts[(NoBeat * Size) + IndexOf(detected)];

    internal static ConfusionMatrix Of(IReadOnlyList<Beat> reference, IReadOnlyList<Beat> test, IEnumerable<BeatPair> pairs)
    {
        var matrix = new ConfusionMatrix();
        foreach (BeatPair pair in pairs)
        {
            int row = pair.IsExtra ? NoBeat : IndexOf(reference[pair.Reference].Class);
            int column = pair.IsMissed ? NoBeat : IndexOf(test[pair.Test].Class);
            matrix._counts[(row * Size) + column]++;
        }

        return matrix;
    }

    /// <summary>For beats whose positions were given: <paramref name="labelled"/> has one beat for each reference beat.</summary>
    internal static ConfusionMatrix OfGivenBeats(IReadOnlyList<Beat> reference, IReadOnlyList<Beat> labelled)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(labelled.Count, reference.Count);
        return Of(reference, labelled, Enumerable.Range(0, reference.Count).Select(index => new BeatPair(index, index)));
    }

    /// <summary>Any split of the classes in two, for the papers' own protocols.</summary>
    /// <param name="positive">The classes that count as positive, in the reference and in the detections.</param>
    /// <param name="excused">Reference classes that are not counted when they are called positive.</param>
    /// <param name="missedAreNegative">Whether a negative beat that was not detected is a true negative; EC57 leaves it out.</param>
    internal Metrics Binary(ReadOnlySpan<BeatClass> positive, ReadOnlySpan<BeatClass> excused = default, bool missedAreNegative = false)
    {
        long truePositives = 0;
        long falseNegatives = 0;
        long falsePositives = 0;
        long trueNegatives = 0;
        for (int cell = 0; cell < _counts.Length; cell++)
        {
            (int row, int column) = Math.DivRem(cell, Size);
            bool calledPositive = Holds(positive, column);
            if (Holds(positive, row))
            {
                (calledPositive ? ref truePositives : ref falseNegatives) += _counts[cell];
            }
            else if (calledPositive)
            {
                falsePositives += Holds(excused, row) ? 0 : _counts[cell];
            }
            else if (column != NoBeat || missedAreNegative)
            {
                trueNegatives += _counts[cell];
            }
        }

        return new Metrics(truePositives, falseNegatives, falsePositives, trueNegatives);
    }

    private static bool Holds(ReadOnlySpan<BeatClass> classes, int index) => classes.Contains((BeatClass)index);

    private static int IndexOf(BeatClass beatClass) => beatClass is >= Normal and <= Unknown
        ? (int)beatClass
        : throw new ArgumentOutOfRangeException(nameof(beatClass), beatClass, "This is not one of the five beat classes.");
}
