namespace EcgReservoir.Filters;

/// <summary>
/// The median of the last few samples. A short window removes spikes, and a long one follows the baseline. A missing sample counts
/// as the sample before it, and gives one NaN, <see cref="DelaySamples"/> later.
/// </summary>
public sealed class RunningMedian : IFilter
{
    private const int MaxWindowSamples = 1_000_001;

    private readonly SortedWindow _window;

    // A ring from the window's middle to its newest sample.
    private readonly bool[] _isMissing;
    private int _middle;
    private float _lastPresent;

    /// <summary>Makes a filter whose past is all zero.</summary>
    /// <param name="windowSamples">An odd number. The time for each sample grows with it.</param>
    /// <exception cref="ArgumentException">The window is even or out of range.</exception>
    public RunningMedian(int windowSamples)
    {
        if (windowSamples is < 1 or > MaxWindowSamples || int.IsEvenInteger(windowSamples))
        {
            throw new ArgumentOutOfRangeException(
                nameof(windowSamples), windowSamples, $"The window must be an odd number of samples, from 1 to {MaxWindowSamples}.");
        }

        _window = new SortedWindow(windowSamples);
        _isMissing = new bool[(windowSamples / 2) + 1];
        Reset();
    }

    /// <summary>Half the window, rounded down.</summary>
    public double? DelaySamples => _isMissing.Length - 1;

    /// <inheritdoc/>
    public void Process(ReadOnlySpan<float> input, Span<float> output)
    {
        FilterArguments.CheckOutput(input, output);
        for (int i = 0; i < input.Length; i++)
        {
            bool isPresent = float.IsFinite(input[i]);
            if (isPresent)
            {
                _lastPresent = input[i];
            }

            _window.Add(_lastPresent);
            _isMissing[_middle] = !isPresent;
            _middle = _middle + 1 == _isMissing.Length ? 0 : _middle + 1;
            output[i] = _isMissing[_middle] ? float.NaN : _window.Median;
        }
    }

    /// <inheritdoc/>
    public void Reset(float level = 0)
    {
        FilterArguments.CheckLevel(level);
        _window.Fill(level);
        Array.Clear(_isMissing);
        _lastPresent = level;
    }
}
