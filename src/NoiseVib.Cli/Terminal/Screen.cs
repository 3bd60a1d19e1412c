using NoiseVib.Gis.Text;
using NoiseVib.Workspaces;
using Spectre.Console;

namespace NoiseVib.Cli.Terminal;

/// <summary>Where a command's words go.</summary>
/// <param name="Out">For results.</param>
/// <param name="Error">For progress, warnings and faults.</param>
/// <param name="IsInteractive">Whether that is a terminal, which gets colours and progress bars.</param>
internal sealed record Screen(TextWriter Out, TextWriter Error, bool IsInteractive)
{
    // ANSI colour codes.
    private const int Red = 31;
    private const int Yellow = 33;
    private const int Cyan = 36;

    private readonly HashSet<string> shown = [];
    private Workspace? opened;

    public static Screen Standard =>
        new(
            Console.Out,
            Console.Error,
            !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb"
        );

    /// <summary>Cancelled when the user stops the command.</summary>
    public CancellationToken Interrupt { get; init; }

    /// <summary>Opens a project, and shows what was assumed.</summary>
    /// <exception cref="InputException">It has mistakes.</exception>
    public Workspace Open(string path, WorkspaceOptions? options = null)
    {
        var workspace = Workspace.Open(path.Length > 0 ? path : ".", options, null, Interrupt);
        if (workspace.HasErrors)
            throw new InputException([.. workspace.Diagnostics.Select(error => error.Message)]);
        opened = workspace;
        ShowDiagnostics();
        return workspace;
    }

    /// <summary>Shows the open project's notes and warnings that have not been shown yet.</summary>
    public void ShowDiagnostics()
    {
        foreach (var (severity, message) in opened?.Diagnostics ?? [])
        {
            if (severity == Severity.Note)
                Note(message);
            else
                Warn(message);
        }
    }

    public void Show(DiagnosticLog notes)
    {
        foreach (string notice in notes.Notices)
            Note(notice);
        foreach (string warning in notes.Warnings)
            Warn(warning);
    }

    public void Note(string text)
    {
        if (shown.Add(text))
            Say("note", Cyan, text);
    }

    public void Fault(string text) => Say("error", Red, text);

    /// <summary>Runs work that reports its steps: as bars on a terminal, and elsewhere as a line for each.</summary>
    public T WithProgress<T>(Func<IProgress<StepProgress>, T> work)
    {
        if (!IsInteractive)
            return work(new ProgressLines(Error));

        var settings = new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(Error),
            Interactive = InteractionSupport.Yes,
        };
        return AnsiConsole
            .Create(settings)
            .Progress()
            .Columns(
                new TaskDescriptionColumn(),
                new ProgressBarColumn(),
                new PercentageColumn(),
                new ElapsedTimeColumn()
            )
            .Start(context => work(new ProgressBars(context)));
    }

    /// <summary>Writes lines that may hold a user's text.</summary>
    public void Lines(IEnumerable<string> lines) => Table(lines.Select(line => new[] { line }));

    /// <summary>Writes rows with their columns lined up: numbers to the right, text to the left.</summary>
    public void Table(IEnumerable<string[]> rows, string indent = "")
    {
        var all = rows.Select(row => Array.ConvertAll(row, Printable)).ToList();
        int[] columns = [.. Enumerable.Range(0, all.Select(row => row.Length).DefaultIfEmpty().Max())];
        int[] widths = [.. columns.Select(i => all.Max(row => row.ElementAtOrDefault(i)?.Length ?? 0))];
        bool[] isNumber =
        [
            .. columns.Select(i => i > 0 && all.Skip(1).All(row => MayBeNumber(row.ElementAtOrDefault(i)))),
        ];
        string Padded(string cell, int i) => isNumber[i] ? cell.PadLeft(widths[i]) : cell.PadRight(widths[i]);
        foreach (var row in all)
            Out.WriteLine((indent + string.Join("  ", row.Select(Padded))).TrimEnd());
    }

    private static bool MayBeNumber(string? cell) => cell is null or "" or ['-' or (>= '0' and <= '9'), ..];

    /// <summary>A user's text must not steer the terminal.</summary>
    private static string Printable(string text) =>
        string.Concat(text.Select(letter => char.IsControl(letter) && letter != '\n' ? ' ' : letter));

    private void Warn(string text)
    {
        if (shown.Add(text))
            Say("warning", Yellow, text);
    }

    private void Say(string label, int colour, string text)
    {
        bool isColoured = IsInteractive && Environment.GetEnvironmentVariable("NO_COLOR") is null;
        string heading = isColoured ? $"\e[{colour}m{label}:\e[0m" : $"{label}:";
        Error.WriteLine($"{heading} {Printable(text)}");
    }
}
