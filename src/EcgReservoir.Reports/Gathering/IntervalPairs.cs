namespace EcgReservoir.Reports.Gathering;

/// <summary>For the Poincaré plot: counts of each pair of successive intervals, by the class of the beat between them.</summary>
internal sealed class IntervalPairs
{
    private const double MaxHumanIntervalSeconds = 3;

    // Beyond this the cells merge, which keeps the page small whatever the signal.
    private const int MaxDrawnCells = 8000;

    private readonly Dictionary<(BeatClass Class, int Before, int After), int> _cells = [];
    private readonly double _sampleRateHz;
    private int _cellSamples;
    private long _previousInterval;
    private BeatClass _previousClass;

    public IntervalPairs(double sampleRateHz, double timeScale)
    {
        _sampleRateHz = sampleRateHz;
        _cellSamples = (int)Math.Max(1, sampleRateHz / timeScale / 250);
        MaxIntervalSeconds = MaxHumanIntervalSeconds / timeScale;
    }

    public double MaxIntervalSeconds { get; }

    public long Count { get; private set; }

    /// <summary>Pairs with an interval beyond <see cref="MaxIntervalSeconds"/>, which are not in <see cref="Cells"/>.</summary>
    public long OffScale { get; private set; }

    public IEnumerable<(BeatClass Class, double BeforeMs, double AfterMs, int Count)> Cells =>
        _cells.Select(cell => (cell.Key.Class, MiddleMs(cell.Key.Before), MiddleMs(cell.Key.After), cell.Value));

    public void Add(Beat beat, long intervalSamples)
    {
        if (intervalSamples > 0 && _previousInterval > 0)
        {
            if (Math.Max(intervalSamples, _previousInterval) > MaxIntervalSeconds * _sampleRateHz)
            {
                OffScale++;
            }
            else
            {
                Count++;
                Tally((_previousClass, (int)_previousInterval / _cellSamples, (int)intervalSamples / _cellSamples), 1);
            }
        }

        _previousInterval = intervalSamples;
        _previousClass = beat.Class;
        if (_cells.Count > MaxDrawnCells)
        {
            Coarsen();
        }
    }

    private double MiddleMs(int cell) => 1000 * ((cell * _cellSamples) + ((_cellSamples - 1) / 2.0)) / _sampleRateHz;

    private void Tally((BeatClass, int, int) cell, int count) => _cells[cell] = _cells.GetValueOrDefault(cell) + count;

    private void Coarsen()
    {
        var fine = _cells.ToArray();
        _cells.Clear();
        _cellSamples *= 2;
        foreach (((BeatClass beatClass, int before, int after), int count) in fine)
        {
            Tally((beatClass, before / 2, after / 2), count);
        }
    }
}
