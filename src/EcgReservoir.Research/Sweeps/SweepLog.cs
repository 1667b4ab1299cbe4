using System.Globalization;
using CsvHelper;
using EcgReservoir.Reports.Text;
using EcgReservoir.Research.Files;

namespace EcgReservoir.Research.Sweeps;

/// <summary>
/// The CSV file of a sweep: the varied options, the scores, and a fingerprint of everything else. It is replaced whole after each
/// trial, so that it is also the state from which an interrupted sweep resumes.
/// </summary>
internal sealed class SweepLog : IDisposable
{
    private readonly Lock _gate = new();
    private readonly string _path;
    private readonly string _setup;
    private readonly string[] _header;
    private readonly int _variedCount;
    private readonly Dictionary<string, int> _planOrder;
    private readonly Dictionary<string, string[]> _rows = [];
    private readonly IDisposable _exclusive;

    public SweepLog(string path, SweepPlan plan, IEnumerable<string> metrics, string setup)
    {
        _path = path;
        _setup = setup;
        _variedCount = plan.Varied.Count;
        _header = [.. plan.Varied, .. metrics, "setup"];
        _planOrder = plan.Trials.Index().ToDictionary(entry => entry.Item.Key, entry => entry.Index);
        _exclusive = FileLock.Take(path, "give each sweep and each shard its own --csv");
        try
        {
            ReadEarlierRows();
        }
        catch
        {
            _exclusive.Dispose();
            throw;
        }
    }

    public bool Has(Trial trial) => _rows.ContainsKey(trial.Key);

    /// <summary>NaN where the figure is undefined.</summary>
    public double Score(Trial trial, string metric) =>
        double.TryParse(_rows[trial.Key][Array.LastIndexOf(_header, metric)], CultureInfo.InvariantCulture, out double score)
            ? score
            : double.NaN;

    public void Add(Trial trial, IReadOnlyDictionary<string, double> scores)
    {
        lock (_gate)
        {
            _rows[trial.Key] = [.. trial.Values, .. _header[_variedCount..^1].Select(metric => Numbers.Plain(scores[metric])), _setup];
            Save();
        }
    }

    /// <summary>Rows are in the plan's order, whichever finished first. Those of an earlier, different grid stay at the top.</summary>
    public void Save() =>
        CsvOutput.Save(_path, _rows.OrderBy(row => _planOrder.GetValueOrDefault(row.Key, -1)).Select(row => row.Value).Prepend(_header));

    public void Dispose() => _exclusive.Dispose();

    private void ReadEarlierRows()
    {
        if (!File.Exists(_path))
        {
            return;
        }

        using var parser = CsvReader.FromFile(_path, new CsvReaderOptions { HasHeader = false, Separator = ',' });
        EcgDataException Foreign() => Fault.In(
            EcgDataReason.UnknownFormat,
            _path,
            "it holds something other than this sweep, with its records, folds and options",
            "choose another --csv, or delete it");
        try
        {
            for (bool isFirst = true; parser.Read() && parser.Current.ToArray() is { } row; isFirst = false)
            {
                if (row.Length != _header.Length || !(row.SequenceEqual(_header) || (!isFirst && row[^1] == _setup)))
                {
                    throw Foreign();
                }

                // The files of several shards may have been joined with cat, headers and all.
                if (row[^1] == _setup)
                {
                    _rows[Trial.KeyOf(row[.._variedCount])] = row;
                }
            }
        }
        catch (CsvFormatException)
        {
            throw Foreign();
        }
    }
}
