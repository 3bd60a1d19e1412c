using NoiseVib.Assessment;
using NoiseVib.Calculations;
using NoiseVib.Clearance;
using NoiseVib.Criteria;
using NoiseVib.Gis.Text;
using NoiseVib.Publishing.Figures;
using NoiseVib.Publishing.Output;
using NoiseVib.Publishing.Tables;
using NoiseVib.Scenes;
using NoiseVib.Studies;
using NoiseVib.Units;
using NoiseVib.Vibration;

namespace NoiseVib.Publishing.Report;

/// <summary>The summary, and what was studied and how.</summary>
internal sealed class OpeningChapters(OutputContext run, ResultSummary summary, ReportBuilder text)
{
    private readonly Study study = run.Study;
    private readonly Calculation calculation = run.Calculation;
    private readonly UnitSystem units = run.Study.Units;

    public void Summary()
    {
        var phases = calculation.Phases;
        text.Chapter("Summary", startsPage: true);
        string dates = phases.All(phase => phase.Schedule.IsDated)
            ? $", from {phases.Min(phase => phase.Schedule.Start):d MMMM yyyy} to {phases.Max(phase => phase.Schedule.End):d MMMM yyyy}"
            : "";
        text.Say(
            $"This report predicts the noise and ground vibration of {TextFormat.Count(phases.Count, "phase")} of work ({Wording.And(phases.Select(phase => phase.Name))}){dates}.",
            phases.Count < study.Phases.Count
                ? $"It leaves out {Wording.And(study.Phases.Except(phases).Select(phase => phase.Name))}, though the survey, notification and monitoring cover all phases."
                : ""
        );
        string[] nights =
        [
            .. phases.Where(phase => NightWork.Of(study, phase) is not null).Select(phase => phase.Name),
        ];
        text.List(
            summary.OfNoise(),
            summary.OfLimits(isNoise: true),
            summary.OfVibration(),
            summary.OfLimits(isNoise: false),
            nights.Length > 0
                ? $"There is work at night in {(nights.Length == 1 ? "phase" : "phases")} {Wording.And(nights)}."
                : "",
            ClosingChapters.SurveyCount(run),
            ClosingChapters.NotificationCount(run),
            calculation.Monitors.Count > 0
                ? $"Vibration monitors are proposed at {Wording.And(calculation.Monitors.Select(monitor => Wording.Name(monitor.Building)))}."
                : "",
            run.Project.Notes.Warnings.Count is > 0 and var warnings
                ? $"The run gave {TextFormat.Count(warnings, "warning")}, which the last chapter lists. Read {(warnings == 1 ? "it" : "them")} before relying on these results."
                : ""
        );
    }

    public void Activities()
    {
        text.Chapter("Construction activities and equipment");
        text.Say(
            $"{text.NextTable} gives the hours of each phase.",
            calculation.Phases.Any(phase => phase.HasNoise)
                ? "Its site level is that of the loudest set of its machines that work at once, each for its share of the time, 50 ft (15.2 m) away in the open."
                : ""
        );
        text.Table("Phases", PhaseTable.Build(run));
        var machines = EquipmentListTable.Rows(study).Where(row => calculation.Phases.Contains(row.Phase)).ToList();
        text.Say(
            $"{text.NextTable} lists the equipment. Usage is the share of the time that a machine is at full power; on a haul route, the count is the vehicles on it at one time."
        );
        text.Table(
            "Equipment",
            EquipmentListTable
                .Columns(units)
                .Of(machines)
                .Pick("phase", "machine", "count", "usage_percent", "height", "level_50ft", "ppv_25ft", "exponent")
        );
        text.Table(
            "Where each machine's figures come from",
            EquipmentListTable
                .Columns(units)
                .Of(
                    machines.DistinctBy(row => (row.Machine.Name, row.Machine.NoiseSource, row.Machine.VibrationSource))
                )
                .Pick("machine", "noise_source", "vibration_source")
        );
    }

    public void Receivers()
    {
        text.Chapter("Receivers");
        var (assessed, all) = (calculation.BuildingAssessments, study.Scene.Buildings);
        string from = study.Site is null ? "work" : "site";
        text.Say(
            all.Count == 0
                ? "The project has no buildings."
                : $"The model has {TextFormat.Count(all.Count, "building")}.",
            assessed is [var nearest, ..]
                ? $"Levels are predicted at {assessed.Count:N0} of them: those near the {from}, and any further off that could pass a limit. "
                    + $"The nearest, {Wording.Name(nearest.Target)}, is {(nearest.FromSite.Metres > 0 ? $"{units.Show(nearest.FromSite)} from" : "on or against")} the {from}."
                : "",
            assessed.Count > 0 && assessed.All(each => each.Target.Occupancy.Use.Length == 0)
                ? "Their use is not given."
                : "",
            assessed.Any(each => each.Target.Occupancy.Use.Length > 0)
                ? $"By use, they are: {Wording.And(assessed.CountBy(each => each.Target.Occupancy.Use).OrderByDescending(use => use.Value)
                .Select(use => $"{use.Value:N0} {use.Key switch { "" => "of unknown use", Occupancy.Nobody => "with nobody in them", _ => use.Key }}"))}."
                : "",
            assessed.Count(each => each.Target.Occupancy.IsHistoric == true) is > 0 and var historic
                ? $"{historic:N0} {(historic == 1 ? "is" : "are")} historic."
                : "",
            study.Receivers.Count > 0
                ? $"{text.NextTable} lists the {TextFormat.Count(study.Receivers.Count, "named receiver")}."
                : "There are no named receivers."
        );
        if (study.Receivers.Count == 0)
            return;
        text.Table(
            "Named receivers",
            new TableBuilder<TargetAssessment>(units)
                .Text("receiver", "Receiver", each => each.Target.Id)
                .Text("use", "Use", each => each.Target.Occupancy.Use)
                .Text("category", "Category", each => each.Target.Occupancy.Category)
                .Text("building", "Takes the levels of", each =>
                    each.Target.Building is { } building ? Wording.Name(building) : null
                )
                .Length("height", "Height", each => each.Target.Receiver?.Height)
                .Length("distance", $"From the {from}", each => each.FromSite)
                .Level("ambient", "Ambient by day", each => each.Target.Occupancy.Ambient.In("day"))
                .Of(calculation.ReceiverAssessments),
            "receivers.csv",
            200
        );
    }

    public void Criteria()
    {
        text.Chapter("Criteria");
        if (study.Criteria.Count == 0)
            text.Say("The project names no criteria. Levels are reported, and are not held against any limit.");
        foreach (var set in study.Criteria)
        {
            text.Section(set.Name.Length > 0 ? set.Name : set.Id);
            text.Say(
                $"These limits are called {set.Id} in the tables.",
                set.Edition.Length > 0 ? $"Source: {set.Edition.TrimEnd('.')}." : "",
                set.Notes,
                set.Options.Count > 0
                    ? $"Options in force: {string.Join("; ", set.Options.Select(option => $"{option.Name} = {option.Value}"))}."
                    : ""
            );
            // The cases that share a figure share a row.
            text.Table(
                $"Limits of {set.Id}",
                new TableBuilder<(Rule Rule, string Limit, string Whom)>(units)
                    .Text("metric", "Metric", row =>
                        row.Rule.Name.Contains(row.Rule.MetricName, StringComparison.Ordinal)
                            ? row.Rule.FullName
                            : $"{row.Rule.FullName}: {row.Rule.MetricName}"
                    )
                    .Text("period", "Period", row =>
                        row.Rule.Period == Rule.AnyTime ? "" : $"{row.Rule.Period} ({row.Rule.Hours})"
                    )
                    .Text("whom", "Applies to", row => row.Whom.Length > 0 ? row.Whom : "all")
                    .Add(new("limit", "Limit", true), row => row.Limit)
                    .Of(
                        set.Rules.SelectMany(rule =>
                            rule.Table.Cases()
                                .GroupBy(found => rule.Show(found.Figure, units), found => found.Label)
                                .Select(alike => (rule, alike.Key, string.Join("; ", alike)))
                        )
                    )
            );
        }
    }

    public void Method()
    {
        text.Chapter("Method");
        var (noise, scene, grid) = (study.Noise, study.Scene, calculation.Grid);
        if (calculation.Phases.Any(phase => phase.HasNoise))
        {
            text.Section("Noise");
            text.Say(
                noise.Descriptor.Describe(noise),
                $"Sound passes over buildings and barriers{(noise.Lateral ? " and round their sides" : "")}, and {(noise.Reflections > 0 ? "reflects once from walls" : "reflections from walls are left out")}.",
                scene.Barriers.Count > 0 ? $"The model has {TextFormat.Count(scene.Barriers.Count, "barrier")}." : "",
                Ground(),
                noise.Descriptor.HasBands
                    ? $"The air is at {noise.Temperature.Celsius:0.#} °C and {noise.Humidity:0%} relative humidity."
                    : ""
            );
            text.Say(
                "Leq is the average level while the machines work, with each spread over the places where it works. The worst position has each at its loudest place for the receiver.",
                $"Lmax is the highest level of {(noise.LmaxTogether ? "all machines at once" : "the loudest single machine")}.",
                calculation.BuildingAssessments.Count > 0
                    ? "A building's level is that of the loudest point of its façades, on any storey."
                    : ""
            );
            text.Say(
                "Levels at buildings, and at receivers on their walls, are free-field: they leave out the reflection from that wall, which would add up to 3 dB at a meter in front of it.",
                noise.Reflections > 0
                    ? "The maps and other receivers include the reflections from all walls."
                    : "The maps and other receivers are free-field too.",
                scene.Barriers.Count > 0
                    ? $"A machine keeps {units.Show(Length.FromMetres(MachineClearance.Distance))} from any barrier that is taller than it."
                    : ""
            );
            text.Say(Wording.Concurrency(calculation.Phases, isNoise: true, study.Combination));
        }
        if (calculation.Phases.Any(phase => phase.HasVibration))
        {
            text.Section("Vibration");
            var exponents = calculation
                .Phases.SelectMany(phase => phase.Machines)
                .Select(machine => machine.Vibration?.Exponent)
                .OfType<double>()
                .Distinct()
                .Order();
            text.Say(
                "Peak particle velocity follows the distance law of the FTA and Caltrans manuals, PPV\u00a0=\u00a0PPVref\u00a0×\u00a0(Dref/D)^n, where D is the distance in plan from the nearest place that a machine can reach to the nearest point of a building.",
                $"Here n is {string.Join(" or ", exponents.Select(exponent => $"{exponent:0.##}"))}.",
                study.Combination switch
                {
                    VibrationCombination.Max => "Peaks seldom coincide, so the strongest single machine counts.",
                    VibrationCombination.Srss =>
                        "Machines that work at once add as the root of the sum of their squares.",
                    _ => "Machines that work at once are added, as if all their peaks came together.",
                },
                "Layers of soil and a building's own response are not modelled.",
                LawRange.Explanation(units)
            );
            text.Say(Wording.Concurrency(calculation.Phases, isNoise: false, study.Combination));
        }
        text.Section("Maps");
        text.Say(
            $"Contours come from a grid of {grid.Columns:N0} by {grid.Rows:N0} cells of {units.Show(Length.FromMetres(grid.Cell * run.Project.Georeference.MetresPerUnit))}, with noise {units.Show(study.Grid.Height)} above the ground.",
            run.Project.Georeference.Result is null
                ? "Coordinates are local."
                : $"Coordinates are in {run.Project.Georeference.Name}.",
            "Levels in the tables are computed at each place itself, and are not read from the grid."
        );
    }

    private string Ground()
    {
        var (noise, scene) = (study.Noise, study.Scene);
        string shape =
            $"The ground is {(scene.Terrain == Terrain.Flat ? "taken as flat" : "that of the terrain data")}";
        if (noise.Descriptor.GroundOverrideOf(noise) is { } other)
            return $"{shape}. {other.Sentence}".TrimEnd();
        string zones =
            scene.GroundZones.Count > 0
                ? $" outside {TextFormat.Count(scene.GroundZones.Count, "zone")} of other ground"
                : "";
        return $"{shape}, with a ground factor of {scene.GroundFactor:0.##} (0 is hard and 1 is porous){zones}.";
    }
}
