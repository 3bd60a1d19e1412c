using System.CommandLine;
using System.CommandLine.Help;
using NoiseVib.Cli.Commands;
using NoiseVib.Cli.Terminal;
using NoiseVib.Gis.Gdal;
using NoiseVib.Gis.Text;
using NoiseVib.Workspaces;

namespace NoiseVib.Cli;

/// <summary>The <c>noisevib</c> command: its subcommands, and what becomes of their faults.</summary>
internal static class Tool
{
    public static int Run(string[] args, Screen screen)
    {
        try
        {
            return Invoke(args.Length == 0 ? ["--help"] : args, screen);
        }
        catch (Exception fault)
        {
            screen.ShowDiagnostics();
            var (exitCode, messages) = Describe(fault);
            foreach (string message in messages)
                screen.Fault(message);
            return exitCode;
        }
    }

    private static int Invoke(string[] args, Screen screen)
    {
        var root = new Command("noisevib", "Maps construction noise and vibration.")
        {
            new HelpOption(),
            new VersionOption(),
            new RunCommand(screen).Create(),
            new CheckCommand(screen).Create(),
            new InitCommand(screen).Create(),
            new ExplainCommand(screen).Create(),
            new MonitorCommand(screen).Create(),
            new LookupCommand(screen).Create(),
            new MitigateCommand(screen).Create(),
            new EquipmentCommand(screen).Create(),
            new DistanceCommand(screen).Create(),
        };
        var parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0 && parsed.Action is not HelpAction)
        {
            var command = parsed.CommandResult.Command;
            var known = command.Children.Select(child => child.Name);
            string suggestion = parsed.UnmatchedTokens is [var first, ..] ? NameSuggester.Suggest(first, known) : "";
            string help = command == root ? "noisevib --help" : $"noisevib {command.Name} --help";
            throw new InputException($"{parsed.Errors[^1].Message}{suggestion} See \"{help}\".");
        }
        return parsed.Invoke(
            new InvocationConfiguration
            {
                Output = screen.Out,
                Error = screen.Error,
                EnableDefaultExceptionHandler = false,
            }
        );
    }

    private static (int ExitCode, IReadOnlyList<string> Messages) Describe(Exception fault) =>
        fault switch
        {
            InputException input => (ExitCode.BadInput, input.Mistakes),
            WorkspaceException { Argument: { } argument } => (ExitCode.BadInput, [$"--{argument}: {fault.Message}"]),
            WorkspaceException project => (ExitCode.BadInput, project.Mistakes),
            _ => (ExitCode.Failed, [DescribeFailure(fault)]),
        };

    private static string DescribeFailure(Exception fault) =>
        fault switch
        {
            EnvironmentException or IOException or UnauthorizedAccessException => fault.Message,
            OperationCanceledException => "The command was stopped.",
            OutOfMemoryException => "There is not enough memory. Raise grid.cell, or run one --phase at a time; "
                + "\"noisevib check\" shows what a run needs.",
            _ when IsFileTooLarge(fault) => "A result is larger than this disk or its quota allows. "
                + "Raise grid.cell, or choose another folder with --out.",
            _ => $"NoiseVib has a fault of its own. Please report it with the project and these lines.\n{fault}",
        };

    /// <summary>This is how .NET reports a file that is past a limit on size.</summary>
    private static bool IsFileTooLarge(Exception fault) =>
        fault is ArgumentOutOfRangeException { StackTrace: { } trace }
        && trace.StartsWith("   at System.IO.RandomAccess", StringComparison.Ordinal);
}
