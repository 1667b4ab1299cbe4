using System.Numerics.Tensors;

namespace EcgReservoir.Detectors.Lsm;

/// <summary>
/// The recent QRS height, without finding beats: a quantile of the signal's swing over two-second windows, nearly all of
/// which hold a beat. It takes the extremes of one half-second at a time.
/// </summary>
internal sealed class QrsHeightTracker
{
    private const int WindowBlocks = 4;
    private const int RecentWindows = 16;

    // Below the median, so that tall ectopic beats and artefacts do not hide the ordinary beats.
    private const double Quantile = 0.4;

    // In a long pause the recent swing is that of P waves and noise, so the height falls no lower than this share of its past.
    private const float PauseFloor = 0.15f;
    private const float PastWeight = 1f / 60;

    private readonly float[] _blockSwings = new float[WindowBlocks];
    private readonly float[] _windowSwings = new float[RecentWindows];
    private readonly float[] _sorted = new float[RecentWindows];
    private long _blocks;
    private long _windows;
    private float _pastHeight;

    /// <summary>0 until the signal has moved.</summary>
    public float Height { get; private set; }

    public void Add(float swing)
    {
        // A dead stretch says nothing about the beats that follow it.
        if (swing <= 1e-4f * Height || swing < 1e-12f)
        {
            return;
        }

        _blockSwings[_blocks % WindowBlocks] = swing;
        _blocks++;
        float windowSwing = TensorPrimitives.Max<float>(_blockSwings);
        if (_blocks < WindowBlocks)
        {
            Height = windowSwing;
            return;
        }

        _windowSwings[_windows % RecentWindows] = windowSwing;
        _windows++;
        Span<float> sorted = _sorted.AsSpan(0, (int)Math.Min(_windows, RecentWindows));
        _windowSwings.AsSpan(0, sorted.Length).CopyTo(sorted);
        sorted.Sort();
        float recent = sorted[(int)(Quantile * sorted.Length)];
        _pastHeight += (recent - _pastHeight) * Math.Max(PastWeight, 1f / _windows);
        Height = Math.Max(recent, PauseFloor * _pastHeight);
    }
}
