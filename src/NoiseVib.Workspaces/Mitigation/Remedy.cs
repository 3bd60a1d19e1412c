using System.Text.Encodings.Web;
using System.Text.Json;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO;
using NoiseVib.Assessment;
using NoiseVib.Calculations;
using NoiseVib.Criteria;
using NoiseVib.Gis.Text;
using NoiseVib.Publishing.Output;
using NoiseVib.Publishing.Tables;
using NoiseVib.Spatial;

namespace NoiseVib.Workspaces.Mitigation;

/// <summary>One answer of <c>mitigate</c>: words, and a scenario where there is one.</summary>
internal sealed class Remedy(OutputContext run, string name, string title)
{
    private const int Width = 110;

    private static readonly JsonSerializerOptions Plain = new()
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    private readonly List<string> words = [title];
    private string yaml = "";

    public bool IsFound => yaml.Length > 0;

    /// <summary>Its words as comments, and then its entry under <c>scenarios</c>.</summary>
    public IEnumerable<string> Lines =>
        words
            .SelectMany(Wrapped)
            .Select(line => $"  # {line}")
            .Concat(yaml.Split('\n', StringSplitOptions.RemoveEmptyEntries));

    public static string Quoted(string text) => JsonSerializer.Serialize(text, Plain);

    public static string Called(AssessmentTarget target) =>
        target.Address.Length > 0 ? $"{target.Id} ({target.Address})" : target.Id;

    /// <summary>Which machine a change is for.</summary>
    public static string Picking(string machine, IReadOnlyList<string> phases) =>
        $"machine: {Quoted(machine)}, phase: {(phases is [var only] ? Quoted(only) : $"[{string.Join(", ", phases.Select(Quoted))}]")}";

    /// <summary>Shapes of the frame in the project's own coordinates, to about a millimetre.</summary>
    public static Geometry[] Typed(OutputContext run, IReadOnlyList<Geometry> shapes)
    {
        var georeference = run.Project.Georeference;
        int decimals = georeference.Typed is { IsGeographic: true } ? 8 : 3;
        return
        [
            .. georeference
                .FromFrame(shapes, georeference.Typed)
                .Select(shape =>
                    Planar.Edit(shape, points =>
                        Array.ConvertAll(points, point => new Coordinate(
                            Math.Round(point.X, decimals) + 0,
                            Math.Round(point.Y, decimals) + 0
                        ))
                    )
                ),
        ];
    }

    public static string Wkt(Geometry typed) => $"wkt: \"{new WKTWriter().Write(typed)}\"";

    public void Say(string text) => words.Add(text);

    /// <summary>Reads the scenario back from its text, calculates it in full, and says what it does to the limits that it is aimed at.</summary>
    public void Confirm(
        string key,
        IEnumerable<string> entries,
        Func<Rule, bool> aim,
        Func<AssessmentTarget, bool> isWanted,
        Func<Finding, Calculation, string>? why = null
    )
    {
        string unique = Enumerable
            .Range(1, 1 + run.Study.Scenarios.Count)
            .Select(i => i == 1 ? name : $"{name}-{i}")
            .First(each =>
                !run.Study.Scenarios.Any(other => other.Name.Equals(each, StringComparison.OrdinalIgnoreCase))
            );
        yaml = $"  - name: {unique}\n    {key}:\n{string.Concat(entries.Select(entry => $"      - {{{entry}}}\n"))}";
        var comparison = new ScenarioComparison(run.Calculation, run.Project.Scenarios.Parse(yaml));
        var (before, after) = (Worst(run.Calculation, aim, isWanted), Worst(comparison.After, aim, isWanted));
        List<string> helped =
        [
            .. before
                .Where(finding => !after.Exists(other => IsSame(finding, other)))
                .Select(finding => Called(finding.Target)),
        ];
        Say(
            $"Confirmed by a full calculation. {(helped.Count > 0 ? $"Brought within these limits: {string.Join(", ", helped)}" : "It brings no place wholly within these limits")}."
        );
        Remain(after.FindAll(finding => before.Exists(other => IsSame(finding, other))), comparison.After, why);
        var pushed = Worst(comparison.After, _ => true, _ => true)
            .FindAll(finding => !run.Calculation.Exceedances.Any(other => IsSame(finding, other)));
        List(pushed, "Taken over a limit by it:", null);
        if (
            Worst(comparison.After, rule => !aim(rule), isWanted)
                .Count(finding => !pushed.Exists(other => IsSame(finding, other)))
            is > 0
                and var others
        )
            Say($"Other limits, which this does not address, are exceeded at {TextFormat.Count(others, "place")}.");
        if (ScenarioTables.WhoIsWorseOff(comparison, 8) is [_, ..] worse)
            Say(worse);
        if (run.Study.Prices.CostOf(comparison.Scenario) is { } cost)
            Say($"Cost at the project's prices: {run.Study.Prices.Show(cost)}.");
        words.AddRange(ScenarioTables.CostNotes(comparison, run.Study.Prices));
    }

    /// <summary>Says that there is no such remedy, and for whom.</summary>
    public void Fail(
        string text,
        Func<Rule, bool> aim,
        Func<AssessmentTarget, bool> isWanted,
        Func<Finding, Calculation, string>? why = null
    )
    {
        Say(text);
        Remain(Worst(run.Calculation, aim, isWanted), run.Calculation, why);
    }

    private static bool IsSame(Finding a, Finding b) => (a.Target.Kind, a.Target.Id) == (b.Target.Kind, b.Target.Id);

    private static List<Finding> Worst(
        Calculation calculation,
        Func<Rule, bool> aim,
        Func<AssessmentTarget, bool> isWanted
    ) =>
        [
            .. calculation
                .Exceedances.Where(finding => aim(finding.Rule) && isWanted(finding.Target))
                .DistinctBy(finding => (finding.Target.Kind, finding.Target.Id)),
        ];

    /// <summary>A user's text must not break out of a comment.</summary>
    private static IEnumerable<string> Wrapped(string text)
    {
        string line = text.StartsWith(' ') ? " " : "";
        foreach (
            string word in string.Concat(
                    text.Select(letter => char.IsControl(letter) || letter is '\u2028' or '\u2029' ? ' ' : letter)
                )
                .Split(' ', StringSplitOptions.RemoveEmptyEntries)
        )
        {
            if (line.Length + word.Length >= Width && !text.StartsWith(' '))
            {
                yield return line;
                line = "";
            }
            line += (line.Length > 0 ? " " : "") + word;
        }
        yield return line;
    }

    private void Remain(List<Finding> findings, Calculation results, Func<Finding, Calculation, string>? why) =>
        List(findings, "Still over a limit:", finding => why?.Invoke(finding, results) ?? "");

    private void List(List<Finding> findings, string heading, Func<Finding, string>? why)
    {
        if (findings.Count > 0)
            Say(heading);
        foreach (var finding in findings)
        {
            string Show(double? value) => finding.Rule.Show(value ?? double.NaN, run.Study.Units);
            Say(
                $" {Called(finding.Target)}: {finding.ShowLevel(run.Study.Units)} against {Show(finding.Limit)} ({finding.Rule.FullName}, {finding.Phase.Name}){why?.Invoke(finding)}"
            );
        }
    }
}
