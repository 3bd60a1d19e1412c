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

/// <summary>Buildings coloured by how they stand against the limits or, in a project with no criteria, by their noise.</summary>
internal sealed class BuildingFigures(OutputContext run, MapContext mapContext)
{
    /// <summary>How many of the worst buildings are named.</summary>
    private const int Named = 4;

    private const string Facades = "The loudest point of the façades, on any storey; free-field";

    private readonly Study study = run.Study;

    public Figure Exceedances(IReadOnlyList<Phase> phases)
    {
        var (theme, units) = (mapContext.Theme, study.Units);
        var findings = run
            .Calculation.Findings.Where(finding => phases.Any(phase => phase.Name == finding.Phase.Name))
            .ToList();
        // Where both are limited, the colour is for noise and the marks are for vibration, so that neither hides the other.
        bool isOfNoise = findings.Exists(finding =>
            finding.Rule.IsNoise && finding.Target.Kind is "building" or "receiver"
        );
        var standings = Standings(findings.Where(finding => finding.Rule.IsNoise == isOfNoise));
        var places = Standings(findings);
        var overAny = places
            .Where(standing => standing.Verdict == Verdict.Exceeds)
            .Select(standing => standing.Premises)
            .ToHashSet();
        var buildings = standings
            .UnionBy(
                places
                    .Where(standing => overAny.Contains(standing.Premises))
                    .Select(standing => standing with { Verdict = Verdict.NoLimit }),
                standing => standing.Premises
            )
            .Where(standing => standing.Premises.Kind == "building")
            .ToList();
        var over = buildings.FindAll(standing => standing.Verdict == Verdict.Exceeds);
        var shaking = Standings(findings.Where(finding => finding is { Rule.IsNoise: false, Target.Kind: "building" }));
        var shaken = shaking.ToLookup(standing =>
            standing
                .Findings.Where(finding => finding.Verdict == Verdict.Exceeds)
                .Max(finding => (bool?)finding.Rule.IsDamage)
        );
        (string Name, SKColor Fill, Func<Standing, bool> Holds)[] classes =
        [
            ("Not assessed", theme.InkOf("unassessed"), standing =>
                standing.Verdict == Verdict.NotAssessed && !overAny.Contains(standing.Premises)
            ),
            ("Within the limits", theme.InkOf("under"), standing =>
                standing.Verdict == Verdict.Complies && !overAny.Contains(standing.Premises)
            ),
            ("Over for vibration alone", theme.TintOf("survey", 0.55), standing =>
                standing.Verdict != Verdict.Exceeds && overAny.Contains(standing.Premises)
            ),
            ("Up to 5 dB over", theme.InkOf("near"), standing =>
                standing is { Verdict: Verdict.Exceeds, Worst.Excess: <= 5 }
            ),
            ("More than 5 dB over", theme.InkOf("over"), standing =>
                standing is { Verdict: Verdict.Exceeds, Worst.Excess: > 5 }
            ),
        ];
        string Label(Standing standing, string name) =>
            standing
                is {
                    Verdict: Verdict.Exceeds or Verdict.Complies,
                    Worst: { Level: not null, Limit: { } limit, Rule: var rule } worst
                }
                ? $"{name}: {worst.ShowLevel(units)} (limit\u00a0{ShowLimit(rule, limit)})"
                : $"{name}: {standing.Verdict.Text()}";
        string[] overlapping =
        [
            .. findings
                .SelectMany(finding => finding.With)
                .Select(phase => phase.Name)
                .Except(phases.Select(phase => phase.Name)),
        ];
        var focus =
            over.Count > 0
                ? ZoneFigures.WithReceivers(mapContext, (mapContext.Site ?? mapContext.Work).EnvelopeInternal, 60, 150)
                : ZoneFigures.Neighbourhood(mapContext);
        focus.ExpandToInclude(
            mapContext.Round(
                Planar.Bounds(BuildingsOf([.. over, .. shaken[true], .. shaken[false]]).Select(mapContext.FootprintOf)),
                25
            )
        );

        return new Figure($"Buildings against the limits: {NameOf(phases)}", focus, _ =>
        {
            var map = new Map(mapContext);
            string limitKind = isOfNoise ? "noise limit" : "limit";
            map.AddBuildings(SceneOf(phases).Buildings, $"Other building: too far off, or no {limitKind} applies");
            foreach (var (name, fill, holds) in classes)
                map.AddBuildings(
                    BuildingsOf(buildings.Where(holds)),
                    $"{name} ({buildings.Count(holds):N0})",
                    fill,
                    isOfNoise ? "Noise at buildings" : "Vibration at buildings",
                    isKeptClear: over.Exists(holds.Invoke)
                );
            map.AddWork(SceneOf(phases), phases.SelectMany(phase => phase.Machines));
            foreach (
                var (isDamage, name, symbol) in new (bool, string, Symbol)[]
                {
                    (
                        false,
                        "Over for felt vibration, not for damage",
                        new()
                        {
                            Fill = SKColors.White,
                            Line = PrintColours.Black,
                            Width = 0.4f,
                            Mark = Mark.Square,
                            Radius = 1.5f,
                        }
                    ),
                    (
                        true,
                        "Over a limit for vibration damage",
                        new()
                        {
                            Fill = PrintColours.Black,
                            Line = SKColors.White,
                            Width = 0.4f,
                            Mark = Mark.Triangle,
                            Radius = 3.2f,
                        }
                    ),
                }
            )
            {
                map.Layers.Add(
                    new(
                        $"{name} ({shaken[isDamage].Count():N0})",
                        [.. BuildingsOf(shaken[isDamage]).Select(Middle)],
                        symbol
                    )
                    {
                        Group = "Vibration at buildings",
                    }
                );
            }
            map.AddReceivers(
                "Receiver, with its worst level against a limit",
                places.SelectMany(standing =>
                    standing.Premises is { Kind: "receiver", Receiver: { } receiver }
                        ? [(receiver, Label(standing, receiver.Id))]
                        : Array.Empty<(Receiver, string)>()
                )
            );
            map.PointLabels.AddRange(
                LabelSelector
                    .First(BuildingsOf(over).Zip(over), each => each.First.Footprint, Named)
                    .Select(each => LabelOn(each.First, Label(each.Second, Wording.Name(each.First))))
            );
            return map;
        })
        {
            Facts =
            [
                (
                    "Phase",
                    PhasesOf(phases)
                        + (overlapping.Length > 0 ? $", with {Wording.And(overlapping)} while they overlap" : "")
                ),
                ("Criteria", string.Join(", ", study.Criteria.Select(set => set.Id))),
                ("Metric", "Each limit's own"),
                ("Height", Facades),
                ("Method", Wording.Method(study.Noise)),
            ],
            Notes =
            [
                over.Count + shaken[true].Count() + shaken[false].Count() == 0
                    ? "No building that was assessed is over a limit."
                : isOfNoise ? "A building is coloured by the noise limit that it is furthest over."
                : "A building is coloured by the limit that it is furthest over. Twice a PPV limit is 6 dB over.",
                .. shaking.Count(standing => standing.Findings.Any(finding => finding.Verdict == Verdict.NotAssessed))
                    is > 0
                        and var gaps
                    ? [$"For {TextFormat.Count(gaps, "building")}, some limit on vibration could not be assessed."]
                    : Array.Empty<string>(),
            ],
        };
    }

    public Figure Levels(Phase phase)
    {
        var heard = run
            .Calculation.BuildingAssessments.SelectMany(assessed =>
                assessed.Target.Building is { } building
                && assessed.In(phase)?.Noise?.Leq is { } leq
                && double.IsFinite(leq)
                    ? [(Building: building, Leq: leq)]
                    : Array.Empty<(Building Building, double Leq)>()
            )
            .OrderByDescending(each => each.Leq)
            .ToList();
        return new Figure($"Noise at buildings: {phase.Name}", ZoneFigures.Neighbourhood(mapContext), _ =>
        {
            var map = new Map(mapContext);
            map.AddBuildings(phase.Scene.Buildings, "Other building: too far off, or nobody in it");
            foreach (
                var band in heard
                    .GroupBy(each => Math.Max(40, 5 * Math.Floor(each.Leq / 5)), each => each.Building)
                    .Reverse()
            )
            {
                map.AddBuildings(
                    band,
                    $"{(band.Key < 45 ? "Under 45" : $"{band.Key} to {band.Key + 5}")} ({band.Count():N0})",
                    band.Key < 45 ? SKColors.White : mapContext.Theme.Of(Metric.Leq, band.Key, study.Units).ToInk(),
                    "Leq (dBA), and how many"
                );
            }
            map.AddWork(phase.Scene, phase.Machines.Where(machine => machine.Noise is not null));
            map.PointLabels.AddRange(
                LabelSelector
                    .First(heard, each => each.Building.Footprint, Named)
                    .Select(each => LabelOn(each.Building, $"{Wording.Name(each.Building)}: {each.Leq:0} dBA"))
            );
            return map;
        }) { Facts = [("Phase", phase.Name), ("Metric", "Leq in dBA: average noise level while working"), ("Height", Facades), ("Method", Wording.Method(study.Noise))], Notes = ["The project names no criteria, so no building is held against a limit.", .. Wording.Concurrency([phase], isNoise: true, study.Combination)] };
    }

    /// <summary>Furthest over first.</summary>
    private static List<Standing> Standings(IEnumerable<Finding> findings) =>
        [
            .. findings
                .GroupBy(finding => finding.Target)
                .Select(alike => new Standing(alike.Key, [.. alike]))
                .OrderByDescending(standing => standing.Worst.Excess),
        ];

    private static IEnumerable<Building> BuildingsOf(IEnumerable<Standing> standings) =>
        standings.Select(standing => standing.Premises.Building).OfType<Building>();

    private static string NameOf(IReadOnlyList<Phase> phases) =>
        phases is [var only] ? only.Name : "worst of all phases";

    private static string PhasesOf(IReadOnlyList<Phase> phases) =>
        phases is [var only] ? only.Name : "The worst of " + Wording.And(phases.Select(phase => phase.Name));

    /// <summary>To as many digits as the level beside it, or 0.119 in/s would seem within a limit of 0.118.</summary>
    private string ShowLimit(Rule rule, double limit) =>
        rule.Measure == Measure.Ppv ? UnitSystem.Significant(rule.InUnits(limit, study.Units), 3) : $"{limit:0.#}";

    private Scene SceneOf(IReadOnlyList<Phase> phases) => phases is [var only] ? only.Scene : study.Scene;

    private Point Middle(Building building) => mapContext.FootprintOf(building).InteriorPoint;

    private PointLabel LabelOn(Building building, string text) =>
        new(Xy.Of(Middle(building).Coordinate), Wording.Capital(text), new TextStyle(6.5f)) { IsOptional = true };

    /// <summary>One place's findings in the phases that are shown.</summary>
    private sealed record Standing(AssessmentTarget Premises, IReadOnlyList<Finding> Findings)
    {
        public Verdict Verdict { get; init; } = Findings.Max(finding => finding.Verdict);

        public Finding Worst { get; } =
            Findings.OrderByDescending(finding => finding.Verdict).ThenByDescending(finding => finding.Excess).First();
    }
}
