using System.Text;
using EcgReservoir.Datasets;

namespace EcgReservoir.Tests.IO;

/// <summary>A folder to write files into, and a recording to fill them with.</summary>
public abstract class FileTests : IDisposable
{
    /// <summary>A synthetic ECG in whole microvolts, which every format holds exactly.</summary>
    protected static int[] Microvolts { get; } =
    [
        .. new SyntheticEcg { Duration = TimeSpan.FromSeconds(200), SampleRate = 250 }.Generate().Signal.Samples.ToArray()
            .Select(millivolts => (int)Math.Round(millivolts * 1000)),
    ];

    protected TempFolder Folder { get; } = new();

    public void Dispose()
    {
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    protected static float[] Scaled(IEnumerable<int> values, double gain = 1) => [.. values.Select(value => (float)(value / gain))];

    /// <summary>Compares exactly, NaN included, and much faster than element-wise assertions.</summary>
    protected static void ShouldHold(EcgSignal signal, float[] expected)
    {
        float[] actual = signal.Samples.ToArray();
        int same = actual.Zip(expected).TakeWhile(pair => pair.First.Equals(pair.Second)).Count();
        actual.Skip(same).Take(4).Should().Equal(expected.Skip(same).Take(4), $"sample {same} of {actual.Length} should match");
    }

    protected static string Refusal(string path, EcgReadOptions? options = null)
    {
        EcgDataException refusal = FluentActions.Invoking(() => EcgFile.Read(path, options)).Should().Throw<EcgDataException>().Which;
        refusal.Reason.Should().NotBe(EcgDataReason.Unspecified);
        string message = refusal.Message;
        message.Should().MatchRegex(@"^[^\n]+: [^\n]+; [^\n]+\.$", "a refusal is one sentence with the file, the cause and the remedy");
        return message;
    }

    protected string Write(string name, string text, Encoding? encoding = null) =>
        Write(name, encoding is null ? Encoding.UTF8.GetBytes(text) : [.. encoding.Preamble, .. encoding.GetBytes(text)]);

    protected string Write(string name, byte[] bytes)
    {
        string path = Folder.PathOf(name);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.WriteAllBytes(path, bytes);
        return path;
    }
}
