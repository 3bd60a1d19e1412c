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

namespace NoiseVib.Workspaces.Mitigation;

/// <summary>What a wall may be. Its line is in the frame; with no absorption it is an ordinary wall.</summary>
internal sealed record WallOptions(Geometry Line, Length Section, Length Step, Length Most, double? Absorption);

/// <summary>The lowest wall, in words and as a scenario.</summary>
internal sealed record WallRemedy(Remedy Remedy, WallLine Line, WallDesign Design)
{
    public const string Title = "WALL";

    public static bool IsAimedAt(Rule rule) =>
        ExceedanceObjective.IsTraced(rule) && rule.Measure != Measure.Emission && !rule.IsForRooms;

    public static WallRemedy Find(
        OutputContext run,
        IReadOnlyList<TargetAssessment> places,
        Func<AssessmentTarget, bool> isWanted,
        WallOptions options
    )
    {
        var (georeference, units, remedy) = (run.Project.Georeference, run.Study.Units, new Remedy(run, "wall", Title));
        // The search is made on the sections as they will be printed, so that rounding cannot undo it.
        var typed = Array.FindAll(Remedy.Typed(run, WallLine.Cut(options.Line, options.Section)), section =>
            section.Length > 0
        );
        var line = new WallLine(
            [.. georeference.ToFrame(typed, georeference.Typed).Cast<LineString>()],
            options.Step,
            (int)(options.Most.Metres / options.Step.Metres + 1e-6),
            options.Absorption is { } share ? Absorption.Uniform(share) : Absorption.Wall
        );
        var design = run.Calculation.Step("wall", stepWorkers =>
            WallSearch.Of(run.Calculation, places, line, stepWorkers)
        );
        string most = units.Show(line.HeightOf(line.MostSteps));

        string Why(Finding finding, Calculation results)
        {
            var at = results
                .ReceiverAssessments.Concat(results.BuildingAssessments)
                .FirstOrDefault(each => (each.Target.Kind, each.Target.Id) == (finding.Target.Kind, finding.Target.Id))
                ?.In(finding.Phase)
                ?.At;
            double? least = design.Trials.Min(trial =>
                trial
                    .Excesses.Where(each => (each.Key.Kind, each.Key.Id) == (finding.Target.Kind, finding.Target.Id))
                    .Min(each => (double?)each.Value)
            );
            return (at is { Height: > 3 } high ? $", {units.Show(Length.FromMetres(high.Height))} up" : "")
                + (
                    least >= ExceedanceObjective.Over
                        ? $"; at least {least:0.0} dB over at any height"
                        : "; a wall for it alone may do: try --receiver"
                );
        }

        if (design.Protected.Count == 0)
        {
            remedy.Fail(
                $"No wall of up to {most} along this line brings any place within its noise limits.",
                IsAimedAt,
                isWanted,
                Why
            );
            return new(remedy, line, design);
        }
        var walls = line.Walls(design.Steps);
        var draft = new Scenario("", run.Study, walls, []);
        remedy.Say(
            $"{ScenarioTables.Treatments(draft).First()}, in {TextFormat.Count(walls.Count, "section")}: {draft.WallArea / Math.Pow(units.MetresPerUnit, 2):N0} {units.LengthUnit}². "
                + $"No section can be {units.Show(line.Step)} lower. Heights of up to {most} were tried."
        );
        foreach (
            string warning in ClearanceWarnings
                .Of(Scenario.Walled(run.Study, walls))
                .Except(ClearanceWarnings.Of(run.Study))
        )
            remedy.Say(warning);
        if (
            run
                .Calculation.Phases.SelectMany(phase => phase.Scene.Buildings)
                .Distinct(StudySources.Same)
                .Where(building => walls.Exists(wall => wall.Line.Intersects(building.Footprint)))
                .ToList()
            is [_, ..] met
        )
            remedy.Say(
                $"It runs into {(met.Count == 1 ? "building" : "buildings")} {TextFormat.List(met.Select(building => building.Id), 8)}. To go round, give another line with --line."
            );
        remedy.Confirm(
            "barriers",
            typed
                .Zip(design.Steps)
                .Where(each => each.Second > 0)
                .Select(each =>
                    $"{Remedy.Wkt(each.First)}, height: {units.Of(line.HeightOf(each.Second)):0.######} {units.LengthUnit}{(options.Absorption is null ? "" : $", absorption: {options.Absorption}")}"
                ),
            IsAimedAt,
            isWanted,
            Why
        );
        return new(remedy, line, design);
    }
}
