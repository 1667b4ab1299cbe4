using System.CommandLine;
using System.CommandLine.Parsing;
using EcgReservoir.Cli.Commands;
using EcgReservoir.Cli.Frame;
using EcgReservoir.Cli.Output;

namespace EcgReservoir.Cli;

/// <summary>Parses the command line, runs the command, and turns every failure into a sentence and an exit code.</summary>
internal static class App
{
    private static readonly RootCommand Root = CommandList.CreateRoot();

    public static int Run(string[] args, Host host, CancellationToken cancellation = default)
    {
        try
        {
            return (int)Dispatch(args.Length == 0 ? ["--help"] : args, host, cancellation);
        }
        catch (OutputClosedException)
        {
            return (int)ExitCode.Success;
        }
        catch (Exception fault)
        {
            host.Terminal.Fail(Faults.Describe(fault));
            if (host.Variable(Faults.DebugVariable) == "1")
            {
                host.Terminal.Error.WriteLine(fault);
            }

            return (int)(fault is UsageException ? ExitCode.Usage : ExitCode.Failure);
        }
    }

    /// <exception cref="UsageException">The command or an option is unknown, or a value is missing or malformed.</exception>
    public static ParseResult Parse(string[] args)
    {
        // A file whose name starts with @ is a file, not a list of arguments.
        ParseResult parsed = Root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (AsksForHelpOrVersion(parsed))
        {
            return parsed;
        }

        if (parsed.CommandResult.Command is not CliCommand command)
        {
            throw new UsageException(
                $"There is no command '{args[0]}'. Choose from: {string.Join(", ", Root.Subcommands.Select(known => known.Name))}.");
        }

        RefuseUnknownOptions(parsed, command);
        return parsed.Errors is [var first, ..]
            ? throw new UsageException($"{first.Message.TrimEnd('.')}; see 'ecgres {command.Name} --help'.")
            : parsed;
    }

    private static ExitCode Dispatch(string[] args, Host host, CancellationToken cancellation)
    {
        ParseResult parsed = Parse(args);
        return AsksForHelpOrVersion(parsed)
            ? (ExitCode)parsed.Invoke(new InvocationConfiguration { Output = host.Terminal.Out, Error = host.Terminal.Error })
            : ((CliCommand)parsed.CommandResult.Command).Run(new Invocation(parsed, host, cancellation));
    }

    private static bool AsksForHelpOrVersion(ParseResult parsed) =>
        parsed.Action is not (null or System.CommandLine.Invocation.ParseErrorAction);

    // The parser would take a mistyped option for a file name.
    private static void RefuseUnknownOptions(ParseResult parsed, CliCommand command)
    {
        if (command.TakesDetectorFlags || parsed.Tokens.Any(token => token.Type == TokenType.DoubleDash))
        {
            return;
        }

        IEnumerable<string> arguments = parsed.CommandResult.Children.OfType<ArgumentResult>()
            .SelectMany(argument => argument.Tokens).Select(token => token.Value);
        if (parsed.UnmatchedTokens.Concat(arguments).FirstOrDefault(text => text is ['-', _, ..]) is { } unknown)
        {
            IEnumerable<string> known = command.Options.Where(option => !option.Hidden).Select(option => option.Name);
            throw new UsageException($"{command.Name} has no option '{unknown}'. Choose from: {string.Join(", ", known)}.");
        }
    }
}
