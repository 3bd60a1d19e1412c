using System.CommandLine;
using NoiseVib.Cli.Commands;
using NoiseVib.Cli.Terminal;
using NoiseVib.Gis.Gdal;
using NoiseVib.Gis.Text;

namespace NoiseVib.Cli;

/// <summary>The <c>noisevib</c> command: its subcommands, and what becomes of their faults.</summary>
internal static class Tool
{
    public static int Run(string[] args, Screen screen)
    {
        var root = new Command("noisevib", "Maps construction noise and vibration.")
        {
            new System.CommandLine.Help.HelpOption(),
            new VersionOption(),
            RunCommand.Create(screen),
            CheckCommand.Create(screen),
            InitCommand.Create(screen),
            ExplainCommand.Create(screen),
            MonitorCommand.Create(screen),
            LookupCommand.Create(screen),
            MitigateCommand.Create(screen),
            EquipmentCommand.Create(screen),
            DistanceCommand.Create(screen),
        };
        var parsed = root.Parse(
            args.Length == 0 ? ["--help"] : args,
            new ParserConfiguration { ResponseFileTokenReplacer = null }
        );
        try
        {
            if (parsed.Errors.Count > 0 && parsed.Action is not System.CommandLine.Help.HelpAction)
            {
                string command = parsed.CommandResult.Command == root ? "" : parsed.CommandResult.Command.Name + " ";
                string hint = string.Concat(
                    parsed
                        .UnmatchedTokens.Take(1)
                        .Select(token =>
                            NameSuggester.Suggest(
                                token,
                                parsed.CommandResult.Command.Children.Select(child => child.Name)
                            )
                        )
                );
                throw new InputException($"{parsed.Errors[^1].Message}{hint} See \"noisevib {command}--help\".");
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
        catch (InputException fault)
        {
            foreach (string mistake in fault.Mistakes)
                screen.Fault(mistake);
            return ExitCode.BadInput;
        }
        catch (Exception fault) when (fault is EnvironmentException or IOException or UnauthorizedAccessException)
        {
            screen.Fault(fault.Message);
            return ExitCode.Failed;
        }
        catch (OutOfMemoryException)
        {
            screen.Fault(
                "There is not enough memory. Raise grid.cell, or run one --phase at a time; \"noisevib check\" shows what a run needs."
            );
            return ExitCode.Failed;
        }
        catch (ArgumentOutOfRangeException fault)
            when (fault.StackTrace?.StartsWith("   at System.IO.RandomAccess", StringComparison.Ordinal) ?? false)
        {
            // This is how .NET reports a file that is past a limit on size.
            screen.Fault(
                "A result is larger than this disk or its quota allows. Raise grid.cell, or choose another folder with --out."
            );
            return ExitCode.Failed;
        }
        catch (Exception fault)
        {
            screen.Fault(
                $"NoiseVib has a fault of its own. Please report it with the project and these lines.\n{fault}"
            );
            return ExitCode.Failed;
        }
    }
}
