using NetTopologySuite.Geometries;
using NoiseVib.Criteria;
using NoiseVib.Gis.Export;
using NoiseVib.Mitigation;
using NoiseVib.Publishing.Output;

namespace NoiseVib.Workspaces.Mitigation;

/// <summary>Where each of some machines may stand, with a scenario that moves the first that must move.</summary>
internal static class SitingRemedy
{
    public static Remedy Describe(
        OutputContext run,
        Geometry site,
        List<SitingArea> areas,
        string file,
        RemedyGoal goal
    )
    {
        var remedy = new Remedy(run, "moved", "WHERE A FIXED MACHINE MAY STAND");
        foreach (var area in areas)
        {
            string cell = run.Study.Units.Show(area.Cell);
            remedy.Say($"{area.Machine.Name} ({area.Phase.Name}) may stand {Extent(area, site)}, by cells of {cell}.");
        }
        remedy.Say($"Each is moved with the others left where they are. The areas are in {file}.");

        // No move helps a machine that is over a limit on its own emission.
        bool CausesExceedance(SitingArea area) =>
            run.Calculation.Exceedances.Any(finding =>
                ReferenceEquals(finding.Cause, area.Machine) && finding.Rule.Measure != Measure.Emission
            );
        var toMove = areas.Find(area => area.Nearest is not null && !HoldsMachine(area) && CausesExceedance(area));
        if (toMove is { Nearest: { } nearest })
        {
            string selector = RemedyYaml.Selector(toMove.Machine.Name, [toMove.Phase.Name]);
            string location = RemedyYaml.Location(run.Project.Georeference, nearest);
            remedy.Confirm("equipment", [$"{selector}, {location}"], goal);
        }
        return remedy;
    }

    public static ResultLayer LayerOf(OutputContext run, List<SitingArea> areas)
    {
        var rows = areas.FindAll(row => !row.Area.IsEmpty);
        var table = new TableBuilder<SitingArea>(run.Study.Units)
            .Text("phase", "Phase", row => row.Phase.Name)
            .Text("machine", "Machine", row => row.Machine.Name)
            .Length("cell", "Cell", row => row.Cell)
            .Build(rows);
        return run.Layer("siting", Dimension.Surface, table, rows.ConvertAll(row => row.Area));
    }

    private static bool HoldsMachine(SitingArea siting) => siting.Area.Covers(siting.Machine.Location);

    private static string Extent(SitingArea siting, Geometry site)
    {
        if (siting.Area.IsEmpty)
            return "nowhere on the site";
        string share = $"on {100 * siting.Area.Area / site.Area:0}% of the site";
        return HoldsMachine(siting) ? $"{share}, which includes where it is" : share;
    }
}
