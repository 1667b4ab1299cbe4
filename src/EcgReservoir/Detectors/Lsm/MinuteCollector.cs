namespace EcgReservoir.Detectors.Lsm;

/// <summary>Turns the memberships of each minute's readable bins into a distribution.</summary>
internal sealed class MinuteCollector : ILiquidObserver
{
    private const int BinsPerMinute = 60 * LsmPipeline.BinsPerSecond;

    private readonly double[] _memberships = new double[BinsPerMinute];
    private long _minute;
    private int _bins;
    private int _readableBins;

    public Queue<MinuteHeartRate> Minutes { get; } = new();

    public void OnBin(in LiquidBin bin)
    {
        if (bin.IsReadable)
        {
            _memberships[_readableBins] = bin.Membership;
            _readableBins++;
        }

        _bins++;
        if (_bins == BinsPerMinute)
        {
            EndMinute();
        }
    }

    /// <summary>Adds what is left of the last minute, if that is at least a second.</summary>
    public void Finish()
    {
        if (_bins >= LsmPipeline.BinsPerSecond)
        {
            EndMinute();
        }
    }

    private void EndMinute()
    {
        Minutes.Enqueue(new MinuteHeartRate(
            TimeSpan.FromMinutes(_minute),
            TimeSpan.FromMilliseconds(_readableBins * LiquidCounter.BinSteps),
            HeartRateDistribution.FromProbabilities(_memberships.AsSpan(0, _readableBins))));
        _minute++;
        _bins = 0;
        _readableBins = 0;
    }
}
