using System.Text;
using EcgReservoir.Reports.Text;

namespace EcgReservoir.Cli.Output;

/// <summary>
/// Results go to standard output; warnings, errors and progress go to standard error. Its methods make their text safe and may be
/// called from any thread. Only tables and progress bars load Spectre.Console, which takes a noticeable part of a short run.
/// </summary>
internal sealed class Terminal(TextWriter output, TextWriter error)
{
    private readonly Lock _gate = new();
    private Action<string>? _writeAboveBar;

    /// <summary>Standard output, for text that is already safe.</summary>
    public TextWriter Out => output;

    public TextWriter Error => error;

    public bool OutIsScreen { get; init; }

    public bool ErrorIsScreen { get; init; }

    /// <summary>The screen's width in characters.</summary>
    public Func<int> Width { get; init; } = () => 120;

    /// <summary>Whether the program that read standard output has ended.</summary>
    public Func<bool> OutIsClosed { get; init; } = () => false;

    public static Terminal OfProcess()
    {
        var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        if (OperatingSystem.IsWindows() && !(Console.IsOutputRedirected && Console.IsErrorRedirected))
        {
            Console.OutputEncoding = utf8;
        }

        bool movesCursor = Environment.GetEnvironmentVariable("TERM") != "dumb";
        StreamWriter Open(Stream stream) => new(stream, utf8) { AutoFlush = true };
        return new Terminal(Open(Console.OpenStandardOutput()), Open(Console.OpenStandardError()))
        {
            OutIsScreen = movesCursor && !Console.IsOutputRedirected,
            ErrorIsScreen = movesCursor && !Console.IsErrorRedirected,
            OutIsClosed = OutputPipe.IsClosed,
            Width = () => Console.WindowWidth is var width and >= 20 ? width : 80,
        };
    }

    /// <summary>Part of a stream of results that are already safe. Ends the command once nothing reads them.</summary>
    public void WriteOrStop(ReadOnlySpan<char> text)
    {
        output.Write(text);
        if (OutIsClosed())
        {
            throw new OutputClosedException();
        }
    }

    /// <summary>One line of results.</summary>
    public void WriteLine(string text = "") => Emit(output, OutIsScreen, SafeText.ForTerminal(text));

    /// <summary>Prose among the results, broken between words.</summary>
    public void WriteParagraph(string text)
    {
        int width = OutIsScreen ? Math.Min(Width() - 1, 120) : 120;
        string rest = text;
        for (int cut; rest.Length > width && (cut = rest.LastIndexOf(' ', width)) > 0; rest = rest[(cut + 1)..])
        {
            WriteLine(rest[..cut]);
        }

        WriteLine(rest);
    }

    public void Write(TextTable table) => Emit(output, OutIsScreen, TableRenderer.Render(table, OutIsScreen ? Width() : null));

    /// <summary>Says on standard error what is going on.</summary>
    public void Note(string text) => Emit(error, ErrorIsScreen, SafeText.ForTerminal(text));

    public void Warn(string text) => Note("warning: " + text);

    public void Fail(string text) => Note("error: " + text);

    /// <summary>Runs a job under a progress bar, or with null for its progress where standard error is not a screen.</summary>
    public T WithProgress<T>(string description, Func<IProgress<double>?, T> job)
    {
        if (!ErrorIsScreen || _writeAboveBar is not null)
        {
            return job(null);
        }

        return ProgressBar.Show(error, Width(), SafeText.ForTerminal(description), (progress, writeAbove) =>
        {
            _writeAboveBar = writeAbove;
            try
            {
                return job(progress);
            }
            finally
            {
                _writeAboveBar = null;
            }
        });
    }

    private void Emit(TextWriter writer, bool isScreen, string text)
    {
        lock (_gate)
        {
            (isScreen && _writeAboveBar is { } writeAbove ? writeAbove : writer.WriteLine)(text);
        }
    }
}
