namespace EcgReservoir.Analysis.Rhythm;

/// <summary>
/// Tells whether the beats of an almost unreadable recording are mere scraps, which are as likely noise that got through as a heart.
/// They are not if enough of them lie in long unbroken stretches.
/// </summary>
/// <param name="samplesPerHumanSecond">The sample rate over the species' time scale.</param>
internal sealed class ScrapCheck(double samplesPerHumanSecond)
{
    private const double AlmostAllShare = 0.8;
    private const double SolidStretchSeconds = 10;
    private const double EnoughSolidSeconds = 30;

    private long _unbrokenSamples;
    private long _earlierSolidSamples;

    private long SolidSamples =>
        _earlierSolidSamples + (_unbrokenSamples >= SolidStretchSeconds * samplesPerHumanSecond ? _unbrokenSamples : 0);

    public void Add(long intervalSamples) => _unbrokenSamples += intervalSamples;

    public void Interrupt()
    {
        _earlierSolidSamples = SolidSamples;
        _unbrokenSamples = 0;
    }

    public bool FindsOnlyScraps(long unreadableSamples, long sampleCount) =>
        unreadableSamples > AlmostAllShare * sampleCount && SolidSamples < EnoughSolidSeconds * samplesPerHumanSecond;
}
