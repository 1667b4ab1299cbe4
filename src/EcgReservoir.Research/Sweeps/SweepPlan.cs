using EcgReservoir.Models;

namespace EcgReservoir.Research.Sweeps;

/// <summary>One setting to try, with the values of the options that vary, as the CSV file spells them.</summary>
internal sealed record Trial(DetectorOptions Options, IReadOnlyList<string> Values)
{
    public string Key => KeyOf(Values);

    public static string KeyOf(IEnumerable<string> values) => string.Join(',', values);
}

/// <summary>Every trial of a sweep, each checked before any of them runs.</summary>
internal sealed class SweepPlan
{
    public const int MaxTrials = 100_000;

    private readonly DetectorKind _kind;
    private readonly IReadOnlyDictionary<string, string> _settings;
    private readonly SweepAxis[] _axes;

    /// <summary>A grid, or with a count that many draws. A longer random search begins with a shorter one's.</summary>
    /// <exception cref="ArgumentException">No option varies, or a value is wrong.</exception>
    public SweepPlan(DetectorKind kind, IReadOnlyDictionary<string, string> settings, int? randomTrials, int seed)
    {
        _kind = kind;
        _settings = settings;
        _axes =
        [
            .. from option in kind.Options
               where SweepAxis.Varies(settings.GetValueOrDefault(option.Name, ""))
               select new SweepAxis(option, settings[option.Name]),
        ];
        if (_axes.Length == 0)
        {
            throw new ArgumentException("Give an option several values to try, as --NAME 1,2,5 or --NAME LOW:HIGH:STEPS. "
                + $"Choose from: {string.Join(", ", kind.Options.Select(option => option.Name))}.");
        }

        foreach (SweepAxis axis in _axes)
        {
            foreach (string value in axis.Extremes)
            {
                kind.Table.With(kind.DefaultOptions, [new(axis.Option.Name, value)]);
            }
        }

        IEnumerable<string[]> points = randomTrials is int count
            ? Enumerable.Range(0, count)
                .Select(trial => _axes.Select(axis => axis.Draw(new(seed, $"sweep {axis.Option.Name}", trial))).ToArray())
            : GridPoints();
        Trials = [.. points.Select(TrialAt).DistinctBy(trial => trial.Key)];
    }

    /// <summary>The names of the options that vary.</summary>
    public IReadOnlyList<string> Varied => [.. _axes.Select(axis => axis.Option.Name)];

    public IReadOnlyList<Trial> Trials { get; }

    /// <summary>The options that all trials share, as NAME=VALUE.</summary>
    public IEnumerable<string> Fixed => _kind.Table.ToSettings(Trials[0].Options)
        .Where(setting => !Varied.Contains(setting.Key)).Select(setting => $"{setting.Key}={setting.Value}");

    private List<string[]> GridPoints()
    {
        List<string[]> points = [[]];
        foreach (SweepAxis axis in _axes)
        {
            points = (long)points.Count * axis.Grid.Count <= MaxTrials
                ? [.. points.SelectMany(point => axis.Grid.Select(value => point.Append(value).ToArray()))]
                : throw new ArgumentException($"The grid has more than {MaxTrials} settings; use fewer values, or --random N.");
        }

        return points;
    }

    private Trial TrialAt(string[] values)
    {
        DetectorOptions options = _kind.ParseOptions(
            _settings.Where(setting => !SweepAxis.Varies(setting.Value)).Concat(Varied.Zip(values, KeyValuePair.Create)));
        return new Trial(options, [.. _axes.Select(axis => axis.Option.Format(options))]);
    }
}
