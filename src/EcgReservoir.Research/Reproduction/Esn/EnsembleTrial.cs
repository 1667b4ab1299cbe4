using System.Numerics.Tensors;
using EcgReservoir.Detectors;
using EcgReservoir.Detectors.Esn;
using EcgReservoir.Evaluation;
using EcgReservoir.Numerics;
using EcgReservoir.Qrs;

namespace EcgReservoir.Research.Reproduction.Esn;

/// <summary>Each member's output for every reference beat of the test records, scored by the paper's protocol.</summary>
internal sealed class EnsembleTrial
{
    private readonly BeatClass[] _classes;
    private readonly float[][] _outputs;
    private readonly float _threshold;

    public EnsembleTrial(EsnDetector detector, IReadOnlyList<LabelledRecord> test, Work work)
    {
        BeatExamples[] examples = work.Quiet.Map(test, EsnFeatures.Of);
        _classes = [.. examples.SelectMany(record => record.Classes)];
        _outputs = work.Map(detector.Members, member => examples.SelectMany(member.Outputs).ToArray());
        _threshold = (float)((EsnOptions)detector.Model.Info.Options).Threshold;
    }

    public int MemberCount => _outputs.Length;

    public Metrics Ensemble => Score(0, MemberCount);

    /// <summary>The mean figures of the ensembles of that size into which the members can be split.</summary>
    public Metrics MeanOfSize(int size) =>
        Metrics.Average(Enumerable.Range(0, MemberCount / size).Select(group => Score(group * size, size)));

    /// <summary>V and F are positive, N and S negative, and Q beats are left out.</summary>
    private Metrics Score(int firstMember, int memberCount)
    {
        var sums = new float[_classes.Length];
        foreach (float[] outputs in _outputs.AsSpan(firstMember, memberCount))
        {
            TensorPrimitives.Add(sums, outputs, sums);
        }

        var counts = new long[2, 2];
        for (int beat = 0; beat < sums.Length; beat++)
        {
            if (_classes[beat] != BeatClass.Unknown)
            {
                bool isPositive = _classes[beat] is BeatClass.Ventricular or BeatClass.Fusion;
                counts[isPositive ? 1 : 0, sums[beat] / memberCount > _threshold ? 1 : 0]++;
            }
        }

        return new Metrics(counts[1, 1], counts[1, 0], counts[0, 1], counts[0, 0]);
    }
}
