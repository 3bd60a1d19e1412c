using NoiseVib.Assessment;
using NoiseVib.Gis.Export;
using NoiseVib.Gis.Text;
using NoiseVib.Publishing.Figures;
using NoiseVib.Publishing.Output;
using NoiseVib.Scenes;
using NoiseVib.Studies;

namespace NoiseVib.Publishing.Report;

/// <summary>The report's chapter on the buildings and the named receivers.</summary>
internal sealed class ReceiversChapter(OutputContext run, ReportBuilder report)
{
    private const int MaxRows = 200;

    private readonly Study study = run.Study;
    private readonly IReadOnlyList<TargetAssessment> assessed = run.Calculation.BuildingAssessments;
    private readonly string siteOrWork = Wording.SiteOrWork(run.Study);

    public void Write()
    {
        int buildings = study.Scene.Buildings.Count;
        int receivers = study.Receivers.Count;
        report.Chapter("Receivers");
        report.Say(
            buildings == 0
                ? "The project has no buildings."
                : $"The model has {TextFormat.Count(buildings, "building")}.",
            AssessedBuildings(),
            Uses(),
            HistoricBuildings(),
            receivers == 0
                ? "There are no named receivers."
                : $"{report.NextTable} lists the {TextFormat.Count(receivers, "named receiver")}."
        );
        if (receivers > 0)
            report.Table("Named receivers", ReceiverTable(), "receivers.csv", MaxRows);
    }

    private static string UseName(string use) =>
        use switch
        {
            "" => "of unknown use",
            Occupancy.Nobody => "with nobody in them",
            _ => use,
        };

    private static string? BuildingName(TargetAssessment receiver) =>
        receiver.Target.Building is { } building ? Wording.Name(building) : null;

    private string AssessedBuildings()
    {
        if (assessed is not [var nearest, ..])
            return "";
        string position = nearest.FromSite.Metres > 0 ? $"{study.Units.Show(nearest.FromSite)} from" : "on or against";
        return $"Levels are predicted at {assessed.Count:N0} of them: those near the {siteOrWork}, "
            + "and any further off that could pass a limit. "
            + $"The nearest, {Wording.Name(nearest.Target)}, is {position} the {siteOrWork}.";
    }

    private string Uses()
    {
        if (assessed.Count == 0)
            return "";
        if (assessed.All(each => each.Target.Occupancy.Use.Length == 0))
            return "Their use is not given.";
        var counts = assessed.CountBy(each => each.Target.Occupancy.Use).OrderByDescending(use => use.Value);
        return $"By use, they are: {Wording.And(counts.Select(use => $"{use.Value:N0} {UseName(use.Key)}"))}.";
    }

    private string HistoricBuildings()
    {
        int count = assessed.Count(each => each.Target.Occupancy.IsHistoric == true);
        return count == 0 ? "" : $"{count:N0} {(count == 1 ? "is" : "are")} historic.";
    }

    private ResultTable ReceiverTable() =>
        new TableBuilder<TargetAssessment>(study.Units)
            .Text("receiver", "Receiver", each => each.Target.Id)
            .Text("use", "Use", each => each.Target.Occupancy.Use)
            .Text("category", "Category", each => each.Target.Occupancy.Category)
            .Text("building", "Takes the levels of", BuildingName)
            .Length("height", "Height", each => each.Target.Receiver?.Height)
            .Length("distance", $"From the {siteOrWork}", each => each.FromSite)
            .Level("ambient", "Ambient by day", each => each.Target.Occupancy.Ambient.In("day"))
            .Build(run.Calculation.ReceiverAssessments);
}
