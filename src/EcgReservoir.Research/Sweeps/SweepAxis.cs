using System.Globalization;
using EcgReservoir.Models;
using EcgReservoir.Numerics;
using EcgReservoir.Reports.Text;

namespace EcgReservoir.Research.Sweeps;

/// <summary>The values to try for one option: a list such as 1,2,5, or a range LOW:HIGH[:STEPS][:log].</summary>
internal sealed class SweepAxis
{
    private const int MaxSteps = 10_000;

    private readonly string[]? _values;
    private readonly double _low;
    private readonly double _high;
    private readonly bool _logarithmic;

    public SweepAxis(OptionField option, string text)
    {
        Option = option;
        if (!Varies(text) || !text.Contains(':'))
        {
            _values = text.Split(',', StringSplitOptions.TrimEntries);
            return;
        }

        string[] parts = text.Split(':', StringSplitOptions.TrimEntries);
        _logarithmic = parts[^1] == "log";
        double[] numbers = [.. parts.SkipLast(_logarithmic ? 1 : 0).Select(
            part => double.TryParse(part, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) ? number : double.NaN)];
        bool valid = numbers is [_, _] or [_, _, >= 2 and <= MaxSteps] && numbers.All(double.IsFinite) && numbers[2..].All(double.IsInteger)
            && numbers[0] < numbers[1] && (!_logarithmic || numbers[0] > 0);
        if (!valid)
        {
            throw new ArgumentException($"--{option.Name} must be a list such as 1,2,5 or a rising range LOW:HIGH[:STEPS][:log], "
                + $"with 2 to {MaxSteps} steps and above 0 for log, not '{text}'.");
        }

        _low = numbers[0];
        _high = numbers[1];
        _values = numbers is [_, _, var steps]
            ? [.. Enumerable.Range(0, (int)steps).Select(step => At(step / (steps - 1))).Distinct()]
            : null;
    }

    public OptionField Option { get; }

    /// <summary>The values of a grid search.</summary>
    public IReadOnlyList<string> Grid => _values
        ?? throw new ArgumentException($"The range of --{Option.Name} needs a number of steps, as in LOW:HIGH:5, or else --random N.");

    /// <summary>The values which, if they are valid, make every draw valid.</summary>
    public IReadOnlyList<string> Extremes => _values ?? [At(0), At(1)];

    public static bool Varies(string text) => text.AsSpan().ContainsAny(',', ':');

    public string Draw(SeededRandom random) => _values is null ? At(random.NextDouble()) : _values[random.NextInt(_values.Length)];

    private string At(double fraction)
    {
        double value = _logarithmic ? _low * Math.Pow(_high / _low, fraction) : _low + ((_high - _low) * fraction);
        return Numbers.Plain(Option.Type == typeof(int) ? Math.Round(value) : value);
    }
}
