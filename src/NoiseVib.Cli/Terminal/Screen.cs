using NoiseVib.Gis.Text;
using Spectre.Console;

namespace NoiseVib.Cli.Terminal;

/// <summary>Results go to <paramref name="Out"/>; progress, warnings and faults to <paramref name="Error"/>, with bars only on a terminal.</summary>
internal sealed record Screen(TextWriter Out, TextWriter Error, bool IsInteractive)
{
    private readonly HashSet<string> shown = [];

    public static Screen Standard =>
        new(
            Console.Out,
            Console.Error,
            !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb"
        );

    public void Fault(string text) => Say("error", 31, text);

    /// <summary>Shows the warnings and notices that have not been shown yet.</summary>
    public void Show(DiagnosticLog notes)
    {
        foreach (string notice in notes.Notices.Where(shown.Add))
            Say("note", 36, notice);
        foreach (string warning in notes.Warnings.Where(shown.Add))
            Say("warning", 33, warning);
    }

    /// <summary>Runs work that announces its steps and their progress.</summary>
    public T WithProgress<T>(Func<Action<string, double>, T> work)
    {
        if (!IsInteractive)
            return work(PrintStart);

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
            .Start(context => work(new ProgressBars(context).Show));
    }

    /// <summary>Writes rows with their columns lined up: numbers to the right, text to the left.</summary>
    public void Table(IEnumerable<string[]> rows, string indent = "")
    {
        var all = rows.Select(row => Array.ConvertAll(row, Printable)).ToList();
        int[] columns = [.. Enumerable.Range(0, all.Select(row => row.Length).DefaultIfEmpty().Max())];
        int[] widths = [.. columns.Select(i => all.Max(row => row.ElementAtOrDefault(i)?.Length ?? 0))];
        bool[] isNumber =
        [
            .. columns.Select(i =>
                i > 0
                && all.Skip(1).All(row => row.ElementAtOrDefault(i) is null or "" or ['-' or (>= '0' and <= '9'), ..])
            ),
        ];
        foreach (var row in all)
            Out.WriteLine(
                (
                    indent
                    + string.Join(
                        "  ",
                        row.Select((cell, i) => isNumber[i] ? cell.PadLeft(widths[i]) : cell.PadRight(widths[i]))
                    )
                ).TrimEnd()
            );
    }

    /// <summary>A user's text must not steer the terminal.</summary>
    private static string Printable(string text) =>
        string.Concat(text.Select(letter => char.IsControl(letter) && letter != '\n' ? ' ' : letter));

    private void PrintStart(string step, double done)
    {
        if (done == 0)
            Error.WriteLine($"working: {step}");
    }

    private void Say(string label, int colour, string text) =>
        Error.WriteLine(
            IsInteractive && Environment.GetEnvironmentVariable("NO_COLOR") is null
                ? $"\e[{colour}m{label}:\e[0m {Printable(text)}"
                : $"{label}: {Printable(text)}"
        );
}
