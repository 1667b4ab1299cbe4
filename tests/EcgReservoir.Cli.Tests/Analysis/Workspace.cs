using System.Globalization;
using System.Text.Json;
using EcgReservoir.Cli.Tests.Harness;
using EcgReservoir.Datasets;

namespace EcgReservoir.Cli.Tests.Analysis;

/// <summary>A folder in which a test writes synthetic recordings and runs <c>analyze</c> on them.</summary>
internal sealed class Workspace : IDisposable
{
    public const double Rate = 250;
    public const string Detector = "pan-tompkins";

    private readonly TempFolder _folder = new();

    public string In => PathOf("in");

    public string Out => PathOf("out");

    public static LabelledRecord Ecg(int seed = 1, double seconds = 20) =>
        new SyntheticEcg { Duration = TimeSpan.FromSeconds(seconds), SampleRate = Rate, Seed = seed }.Generate();

    public static string AsLines(EcgSignal signal) =>
        string.Concat(signal.Samples.ToArray().Select(value => value.ToString(CultureInfo.InvariantCulture) + "\n"));

    /// <summary>Every file in a folder, hidden ones included, with its content.</summary>
    public static Dictionary<string, string> Contents(string folder) =>
        Directory.GetFiles(folder).ToDictionary(file => Path.GetFileName(file), file => Convert.ToBase64String(File.ReadAllBytes(file)));

    public string PathOf(string name) => _folder.PathOf(name);

    public string Output(string name) => Path.Combine(Out, name);

    /// <summary>Writes a WFDB record under <see cref="In"/>, and returns its header.</summary>
    public string AddRecord(string name, EcgSignal signal)
    {
        WfdbRecordWriter.Write(Path.Combine(In, name), signal, []);
        return Path.Combine(In, name + ".hea");
    }

    public string AddRecord(string name, int seed = 1) => AddRecord(name, Ecg(seed).Signal);

    public string AddFile(string name, string text)
    {
        string path = Path.Combine(In, name);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.WriteAllText(path, text);
        return path;
    }

    public string AddCsv(string name, int seed = 1, string lead = "ecg") => AddFile(name, $"time_s,{lead}\n" + string.Concat(
        Ecg(seed).Signal.Samples.ToArray().Select((value, index) => FormattableString.Invariant($"{index / Rate},{value}\n"))));

    /// <summary>Runs with a quick detector, and into <see cref="Out"/> unless the arguments name a folder.</summary>
    public RunResult Analyze(params string[] args) => Analyze(new Ecgres(), args);

    public RunResult Analyze(Ecgres program, params string[] args) =>
        program.Invoke(["analyze", .. args, "--detector", Detector, .. args.Contains("--out") ? [] : new[] { "--out", Out }]);

    public JsonElement Summary(string name) => JsonElement.Parse(File.ReadAllBytes(Output(name + ".summary.json")));

    public string[] OutputNames() => [.. Contents(Out).Keys];

    public string[] AnalysedNames() =>
        [.. OutputNames().Where(name => name.EndsWith(".ecgr", StringComparison.Ordinal)).Select(name => name[..^".ecgr".Length])];

    public void Dispose() => _folder.Dispose();
}
