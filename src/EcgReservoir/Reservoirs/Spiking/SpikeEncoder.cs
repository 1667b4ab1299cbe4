using System.Runtime.CompilerServices;

namespace EcgReservoir.Reservoirs.Spiking;

/// <summary>
/// Two thresholds, Delta apart, follow the signal by at most one step a sample. A step up is a spike; a step down is silent.
/// </summary>
internal sealed class SpikeEncoder
{
    public const double RateHz = 500;
    public const int StepsPerSample = 2;

    private float _middle;

    /// <summary>Centres the thresholds on a level.</summary>
    public void Reset(float level) => _middle = level;

    /// <param name="samples">The signal at <see cref="RateHz"/>.</param>
    /// <param name="delta">The gap between the thresholds.</param>
    /// <param name="spikes">Receives <see cref="StepsPerSample"/> liquid steps for each sample; a spike is on the first.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Encode(ReadOnlySpan<float> samples, float delta, Span<bool> spikes)
    {
        spikes[..(StepsPerSample * samples.Length)].Clear();
        float middle = _middle;
        float halfGap = delta / 2;
        for (int i = 0; i < samples.Length; i++)
        {
            float offset = samples[i] - middle;
            if (offset > halfGap)
            {
                middle += delta;
                spikes[StepsPerSample * i] = true;
            }
            else if (offset < -halfGap)
            {
                middle -= delta;
            }
        }

        _middle = middle;
    }
}
