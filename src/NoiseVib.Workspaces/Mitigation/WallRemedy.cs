using NetTopologySuite.Geometries;
using NoiseVib.Assessment;
using NoiseVib.Calculations;
using NoiseVib.Criteria;
using NoiseVib.Gis.Text;
using NoiseVib.Mitigation;
using NoiseVib.Projects.Loading;
using NoiseVib.Publishing.Output;
using NoiseVib.Publishing.Tables;
using NoiseVib.Scenes;
using NoiseVib.Studies;
using NoiseVib.Units;
using Barrier = NoiseVib.Scenes.Barrier;

namespace NoiseVib.Workspaces.Mitigation;

/// <summary>What a wall may be. Its line is in the local frame; with no absorption it is an ordinary wall.</summary>
internal sealed record WallOptions(Geometry Line, Length Section, Length Step, Length MaxHeight, double? Absorption);

/// <summary>The lowest wall, in words and as a scenario.</summary>
internal sealed record WallRemedy(Remedy Remedy, WallLine Line, WallDesign Design)
{
    public const string Title = "WALL";

    /// <summary>Keeps a height that is a whole number of steps from losing one to rounding.</summary>
    private const double StepTolerance = 1e-6;

    /// <summary>A point more metres up than this is on an upper storey, and its height is worth giving.</summary>
    private const double GroundFloorHeight = 3;

    private const int MaxBuildingsNamed = 8;

    public static bool IsAimedAt(Rule rule) => rule.IsTraced && rule.Measure != Measure.Emission && !rule.IsForRooms;

    public static WallRemedy Find(
        OutputContext run,
        IReadOnlyList<TargetAssessment> assessments,
        Func<AssessmentTarget, bool> isWanted,
        WallOptions options
    )
    {
        var georeference = run.Project.Georeference;
        var units = run.Study.Units;

        // The search is made on the sections as they will be printed, so that rounding cannot undo it.
        var rounded = RemedyYaml.ToProjectCrs(georeference, WallLine.Cut(options.Line, options.Section));
        var printedSections = Array.FindAll(rounded, section => section.Length > 0);
        var line = new WallLine(
            [.. georeference.ToFrame(printedSections, georeference.ProjectCrs).Cast<LineString>()],
            options.Step,
            (int)(options.MaxHeight.Metres / options.Step.Metres + StepTolerance),
            options.Absorption is { } share ? Absorption.Uniform(share) : Absorption.Wall
        );
        var design = run.Calculation.Step("wall", workers =>
            WallSearch.Find(run.Calculation, assessments, line, workers)
        );

        var remedy = new Remedy(run, "wall", Title);
        var goal = new RemedyGoal(IsAimedAt, isWanted)
        {
            Explain = (finding, results) => ExplainUnprotected(finding, results, design, units),
        };
        string maxHeight = units.Show(line.HeightOf(line.MaxSteps));
        if (design.Protected.Count == 0)
        {
            remedy.Fail(
                $"No wall of up to {maxHeight} along this line brings any place within its noise limits.",
                goal
            );
            return new WallRemedy(remedy, line, design);
        }

        var walls = line.Walls(design.Steps);
        remedy.Say(
            $"{DescribeSize(run.Study, walls)}. "
                + $"No section can be {units.Show(line.Step)} lower. Heights of up to {maxHeight} were tried."
        );
        WarnOfClashes(remedy, run, walls);

        string absorption = options.Absorption is null ? "" : $", absorption: {options.Absorption}";
        var barriers =
            from section in printedSections.Zip(design.Steps, (shape, steps) => (Shape: shape, Steps: steps))
            where section.Steps > 0
            let height = units.Of(line.HeightOf(section.Steps))
            select $"{RemedyYaml.Wkt(section.Shape)}, height: {height:0.######} {units.LengthUnit}{absorption}";
        remedy.Confirm("barriers", barriers, goal);
        return new WallRemedy(remedy, line, design);
    }

    private static string DescribeSize(Study study, List<Barrier> walls)
    {
        var scenario = new Scenario("", study, walls, []);
        string treatment = ScenarioTables.Treatments(scenario).First();
        double area = scenario.WallArea / Math.Pow(study.Units.MetresPerUnit, 2);
        return $"{treatment}, in {TextFormat.Count(walls.Count, "section")}: {area:N0} {study.Units.LengthUnit}²";
    }

    /// <summary>Says where the wall moves a machine, crosses a route or runs into a building.</summary>
    private static void WarnOfClashes(Remedy remedy, OutputContext run, List<Barrier> walls)
    {
        var withWall = ClearanceWarnings.Find(Scenario.WithWalls(run.Study, walls));
        foreach (string warning in withWall.Except(ClearanceWarnings.Find(run.Study)))
            remedy.Say(warning);

        var ids = run
            .Calculation.Phases.SelectMany(phase => phase.Scene.Buildings)
            .Distinct(StudySources.ByIdentity)
            .Where(building => walls.Exists(wall => wall.Line.Intersects(building.Footprint)))
            .Select(building => building.Id)
            .ToList();
        if (ids.Count == 0)
            return;
        string buildings = $"{(ids.Count == 1 ? "building" : "buildings")} {TextFormat.List(ids, MaxBuildingsNamed)}";
        remedy.Say($"It runs into {buildings}. To go round, give another line with --line.");
    }

    private static string ExplainUnprotected(Finding finding, Calculation results, WallDesign design, UnitSystem units)
    {
        bool IsSame(AssessmentTarget target) => target.Kind == finding.Target.Kind && target.Id == finding.Target.Id;
        var assessments = results.ReceiverAssessments.Concat(results.BuildingAssessments);
        var loudest = assessments.FirstOrDefault(each => IsSame(each.Target))?.In(finding.Phase)?.At;
        string storey = loudest is { Height: > GroundFloorHeight } high
            ? $", {units.Show(Length.FromMetres(high.Height))} up"
            : "";

        double? minExcess = design
            .Trials.SelectMany(trial => trial.Excesses)
            .Where(each => IsSame(each.Key))
            .Min(each => (double?)each.Value);
        return minExcess >= ExceedanceObjective.MinExcess
            ? $"{storey}; at least {minExcess:0.0} dB over at any height"
            : $"{storey}; a wall for it alone may do: try --receiver";
    }
}
