using NetTopologySuite.Geometries;
using NoiseVib.Assessment;
using NoiseVib.Criteria;
using NoiseVib.Equipment;
using NoiseVib.Gis.Text;
using NoiseVib.Noise;
using NoiseVib.Publishing.Drawing;
using NoiseVib.Publishing.Maps;
using NoiseVib.Publishing.Output;
using NoiseVib.Scenes;
using NoiseVib.Spatial;
using NoiseVib.Studies;
using NoiseVib.Units;
using SkiaSharp;

namespace NoiseVib.Publishing.Figures;

/// <summary>
/// Buildings coloured by how far they are over a limit, in one phase or at the worst of several. If both noise and
/// vibration are limited, colour shows noise and marks show vibration, so that neither hides the other.
/// </summary>
internal sealed class ExceedanceFigure
{
    private const double FarOverDb = 5;
    private const string VibrationHeading = "Vibration at buildings";

    private static readonly Symbol DamageMark = Symbol.Marker(Mark.Triangle, PrintColours.Black, 3.2f) with
    {
        Width = 0.4f,
    };

    private static readonly Symbol AnnoyanceMark = Symbol.Marker(Mark.Square, SKColors.White, 1.5f) with
    {
        Line = PrintColours.Black,
        Width = 0.4f,
    };

    private readonly Study study;
    private readonly MapContext mapContext;
    private readonly IReadOnlyList<Phase> phases;
    private readonly List<Finding> findings;
    private readonly bool isColourForNoise;

    /// <summary>Every target, against every limit.</summary>
    private readonly List<Outcome> overall;

    private readonly HashSet<AssessmentTarget> overAnyLimit;

    /// <summary>The buildings to colour, against the kind of limit that colour shows.</summary>
    private readonly List<Outcome> coloured;

    private readonly List<Outcome> colouredOver;

    /// <summary>Buildings against the limits on vibration.</summary>
    private readonly List<Outcome> vibration;

    private readonly List<Outcome> overForDamage;
    private readonly List<Outcome> overForAnnoyanceOnly;

    private ExceedanceFigure(OutputContext run, MapContext mapContext, IReadOnlyList<Phase> phases)
    {
        study = run.Study;
        this.mapContext = mapContext;
        this.phases = phases;
        findings =
        [
            .. run.Calculation.Findings.Where(finding => phases.Any(phase => phase.Name == finding.Phase.Name)),
        ];
        isColourForNoise = findings.Exists(finding =>
            finding is { Rule.IsNoise: true, Target.Kind: TargetKind.Building or TargetKind.Receiver }
        );

        overall = Outcomes(findings);
        var over = overall.FindAll(outcome => outcome.IsOver);
        overAnyLimit = [.. over.Select(outcome => outcome.Target)];

        // A building that is over some limit is coloured even if no limit of the colour's kind applies to it.
        coloured = Outcomes(findings.Where(finding => finding.Rule.IsNoise == isColourForNoise))
            .UnionBy(over.Select(outcome => outcome with { Verdict = Verdict.NoLimit }), outcome => outcome.Target)
            .Where(outcome => outcome.Target.Kind == TargetKind.Building)
            .ToList();
        colouredOver = coloured.FindAll(outcome => outcome.IsOver);

        vibration = Outcomes(
            findings.Where(finding => finding is { Rule.IsNoise: false, Target.Kind: TargetKind.Building })
        );
        overForDamage = vibration.FindAll(outcome => outcome.IsOverForDamage);
        overForAnnoyanceOnly = vibration.FindAll(outcome => outcome.IsOver && !outcome.IsOverForDamage);
    }

    private Scene Scene => phases is [var only] ? only.Scene : study.Scene;

    private List<Outcome> AllOver => [.. colouredOver, .. overForDamage, .. overForAnnoyanceOnly];

    public static Figure Create(OutputContext run, MapContext mapContext, IReadOnlyList<Phase> phases)
    {
        var figure = new ExceedanceFigure(run, mapContext, phases);
        string subject = phases is [var only] ? only.Name : "worst of all phases";
        return new($"Buildings against the limits: {subject}", figure.Focus(), _ => figure.CreateMap())
        {
            Facts = figure.Facts(),
            Notes = [.. figure.Notes()],
        };
    }

    /// <summary>Furthest over first.</summary>
    private static List<Outcome> Outcomes(IEnumerable<Finding> findings) =>
        [
            .. findings
                .GroupBy(finding => finding.Target)
                .Select(group => new Outcome(group.Key, [.. group]))
                .OrderByDescending(outcome => outcome.Worst.Excess),
        ];

    private static IEnumerable<Building> BuildingsOf(IEnumerable<Outcome> outcomes) =>
        outcomes.Select(outcome => outcome.Target.Building).OfType<Building>();

    private Envelope Focus()
    {
        var focus =
            colouredOver.Count > 0
                ? FigureExtents.WithReceivers(mapContext, FigureExtents.SiteOrWork(mapContext), margin: 60, reach: 150)
                : FigureExtents.Neighbourhood(mapContext);
        var exceeding = Planar.Bounds(BuildingsOf(AllOver).Select(mapContext.FootprintOf));
        focus.ExpandToInclude(mapContext.WithMargin(exceeding, 25));
        return focus;
    }

    private Map CreateMap()
    {
        var map = new Map(mapContext);
        string limitKind = isColourForNoise ? "noise limit" : "limit";
        map.AddBuildings(Scene.Buildings, $"Other building: too far off, or no {limitKind} applies");
        AddColouredBuildings(map);
        map.AddWork(Scene, phases.SelectMany(phase => phase.Machines));
        AddMarks(map, "Over for felt vibration, not for damage", overForAnnoyanceOnly, AnnoyanceMark);
        AddMarks(map, "Over a limit for vibration damage", overForDamage, DamageMark);
        map.AddReceivers("Receiver, with its worst level against a limit", LabelledReceivers());

        var worstFirst = BuildingsOf(colouredOver).Zip(colouredOver);
        var named = LabelSelector.First(worstFirst, pair => pair.First.Footprint, LabelSelector.MaxNamedBuildings);
        foreach (var (building, outcome) in named)
            map.AddBuildingLabel(building, Wording.Capital(Label(outcome, Wording.Name(building))));
        return map;
    }

    private void AddColouredBuildings(Map map)
    {
        var theme = mapContext.Theme;
        string heading = isColourForNoise ? "Noise at buildings" : VibrationHeading;
        void Add(string name, SKColor fill, IEnumerable<Outcome> outcomes)
        {
            var members = outcomes.ToList();
            bool isKeptClear = members.Exists(outcome => outcome.IsOver);
            map.AddBuildings(BuildingsOf(members), $"{name} ({members.Count:N0})", fill, heading, isKeptClear);
        }

        var overNone = coloured.Where(each => !overAnyLimit.Contains(each.Target)).ToLookup(each => each.Verdict);
        var overOtherKind = coloured.Where(each => !each.IsOver && overAnyLimit.Contains(each.Target));
        Add("Not assessed", theme.ColourOf("unassessed"), overNone[Verdict.NotAssessed]);
        Add("Within the limits", theme.ColourOf("under"), overNone[Verdict.Complies]);
        Add("Over for vibration alone", theme.TintOf("survey", 0.55), overOtherKind);
        Add("Up to 5 dB over", theme.ColourOf("near"), colouredOver.Where(each => each.Worst.Excess <= FarOverDb));
        Add("More than 5 dB over", theme.ColourOf("over"), colouredOver.Where(each => each.Worst.Excess > FarOverDb));
    }

    private void AddMarks(Map map, string name, List<Outcome> outcomes, Symbol symbol)
    {
        var points = BuildingsOf(outcomes).Select(building => mapContext.FootprintOf(building).InteriorPoint);
        map.Layers.Add(new($"{name} ({outcomes.Count:N0})", [.. points], symbol) { Group = VibrationHeading });
    }

    private IEnumerable<(Receiver, string)> LabelledReceivers()
    {
        foreach (var outcome in overall)
        {
            if (outcome.Target is { Kind: TargetKind.Receiver, Receiver: { } receiver })
                yield return (receiver, Label(outcome, receiver.Id));
        }
    }

    private string Label(Outcome outcome, string name)
    {
        var worst = outcome.Worst;
        bool isAssessed = outcome.Verdict is Verdict.Exceeds or Verdict.Complies;
        return isAssessed && worst is { Level: not null, Limit: { } limit }
            ? $"{name}: {worst.ShowLevel(study.Units)} (limit\u00a0{ShowLimit(worst.Rule, limit)})"
            : $"{name}: {outcome.Verdict.Text()}";
    }

    /// <summary>To as many digits as the level beside it, or 0.119 in/s would seem within a limit of 0.118.</summary>
    private string ShowLimit(Rule rule, double limit) =>
        rule.Measure == Measure.Ppv ? UnitSystem.Significant(rule.InUnits(limit, study.Units), 3) : $"{limit:0.#}";

    private List<(string, string)> Facts()
    {
        var names = phases.Select(phase => phase.Name).ToList();
        var overlapping = findings
            .SelectMany(finding => finding.With)
            .Select(phase => phase.Name)
            .Except(names)
            .ToList();
        string shown = names is [var only] ? only : $"The worst of {Wording.And(names)}";
        return
        [
            ("Phase", overlapping.Count > 0 ? $"{shown}, with {Wording.And(overlapping)} while they overlap" : shown),
            ("Criteria", string.Join(", ", study.Criteria.Select(set => set.Id))),
            ("Metric", "Each limit's own"),
            ("Height", Wording.FacadeHeight),
            ("Method", Wording.Method(study.Noise)),
        ];
    }

    private IEnumerable<string> Notes()
    {
        const string PpvInDecibels = "Twice a PPV limit is 6 dB over.";
        if (AllOver.Count == 0)
            yield return "No building that was assessed is over a limit.";
        else if (isColourForNoise)
            yield return "A building is coloured by the noise limit that it is furthest over.";
        else
            yield return $"A building is coloured by the limit that it is furthest over. {PpvInDecibels}";

        int gaps = vibration.Count(outcome => outcome.Findings.Any(finding => finding.Verdict == Verdict.NotAssessed));
        if (gaps > 0)
            yield return $"For {TextFormat.Count(gaps, "building")}, some limit on vibration could not be assessed.";
    }

    /// <summary>One target's findings in the phases that are shown.</summary>
    private sealed record Outcome(AssessmentTarget Target, IReadOnlyList<Finding> Findings)
    {
        public Verdict Verdict { get; init; } = Findings.Max(finding => finding.Verdict);

        public Finding Worst { get; } =
            Findings.OrderByDescending(finding => finding.Verdict).ThenByDescending(finding => finding.Excess).First();

        public bool IsOver => Verdict == Verdict.Exceeds;

        public bool IsOverForDamage =>
            Findings.Any(finding => finding is { Verdict: Verdict.Exceeds, Rule.IsDamage: true });
    }
}
