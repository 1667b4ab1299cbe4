using System.Numerics;
using System.Runtime.CompilerServices;
using EcgReservoir.Numerics;

namespace EcgReservoir.Detectors.Adaptive;

/// <summary>Slides templates over the signal around one beat, within ±60 ms, and finds the best fit to a fraction of a sample.</summary>
internal sealed class ShapeMatcher
{
    /// <summary>A template covers 250 ms.</summary>
    public const int Taps = 32;

    /// <summary>How far it slides each way.</summary>
    public const int Reach = 8;

    private const int Lags = 2 * Reach;

    private static readonly float[] Ones = [.. Enumerable.Repeat(1f, Taps)];

    private readonly float[] _signal = new float[Taps + Lags];
    private readonly float[] _squares = new float[Taps + Lags];
    private readonly float[] _inverseNorms = new float[Lags];
    private readonly float[] _cosines = new float[Lags];
    private long _firstCentre;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void LookAt(SignalBands.DelayedView view, double centre)
    {
        _firstCentre = (long)Math.Floor(centre) - Reach + 1;
        ReadOnlySpan<float> signal = view.Slice(_firstCentre - (Taps / 2), Taps + Lags);
        for (int i = 0; i < signal.Length; i += Vector<float>.Count)
        {
            Vector<float> samples = ShortSpans.Load(signal, i);
            ShortSpans.Store(samples, _signal, i);
            ShortSpans.Store(samples * samples, _squares, i);
        }

        ShortSpans.SlidingDot(Ones, _squares, _inverseNorms);
        for (int i = 0; i < Lags; i += Vector<float>.Count)
        {
            Vector<float> norms = Vector.SquareRoot(ShortSpans.Load(_inverseNorms, i) + new Vector<float>(ShortSpans.Tiny));
            ShortSpans.Store(Vector<float>.One / norms, _inverseNorms, i);
        }
    }

    /// <param name="template">A window of <see cref="Taps"/> samples with a norm of 1.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ShapeMatch Match(ReadOnlySpan<float> template)
    {
        Span<float> cosines = _cosines;
        ShortSpans.SlidingDot(template, _signal, cosines);
        for (int i = 0; i < Lags; i += Vector<float>.Count)
        {
            ShortSpans.Store(ShortSpans.Load(cosines, i) * ShortSpans.Load(_inverseNorms, i), cosines, i);
        }

        float best = ShortSpans.Max(cosines);
        int lag = ShortSpans.IndexOf(cosines, best);
        float offset = 0;
        if (lag is > 0 and < Lags - 1)
        {
            (offset, best) = Parabola.Vertex(cosines[lag - 1], best, cosines[lag + 1]);
        }

        return new ShapeMatch(float.MinNative(best, 1), _firstCentre + lag + (double)offset, 1 / _inverseNorms[lag]);
    }
}

/// <param name="Cosine">The likeness, up to 1.</param>
/// <param name="Centre">Where the template's middle lies on the signal.</param>
/// <param name="Norm">The size of the signal under the template.</param>
internal readonly record struct ShapeMatch(float Cosine, double Centre, float Norm);
