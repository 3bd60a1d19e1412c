using NoiseVib.Assessment;
using NoiseVib.Gis.Text;
using NoiseVib.Monitoring;
using NoiseVib.Projects.Readings;
using NoiseVib.Studies;
using NoiseVib.Threading;
using NoiseVib.Zones;

namespace NoiseVib.Workspaces.Monitoring;

/// <summary>Finds where in a project the monitor that some readings name stands.</summary>
internal sealed class StationFinder(Study study, IReadOnlyList<MonitorLocation> locations, Assessor assessor)
{
    private const int MaxIdsNamed = 12;
    private const string IsUnknown = "is no receiver, building or proposed position.";

    private readonly Once<List<MonitorPosition>> proposed = new(() => MonitorPlacement.Propose(study, assessor));

    /// <summary>The id of the one place that readings could be from; empty where there is a choice.</summary>
    public string OnlyId =>
        locations is [var only] ? only.Id
        : locations.Count == 0 && study is { Receivers: [var receiver], Scene.Buildings: [] } ? receiver.Id
        : "";

    /// <summary>The station of a monitor. A mistake is reported at its first reading.</summary>
    public Station Find(string id, LoggerReading first)
    {
        if (locations.FirstOrDefault(each => each.Id == id) is { } location)
            return Place(location) with { Alert = location.Alert, Stop = location.Stop };
        if (Station.At(id, id, study, proposed) is { } station)
            return station;

        string example = $"monitoring: {{monitors: [{{id: {id}, at: ID}}]}}";
        string mistake =
            id.Length == 0
                ? "this reading names no monitor. Give its place with --monitor ID."
                : $"the monitor \"{id}\" {IsUnknown} Place it with \"{example}\".";
        throw new InputException($"{first.Origin}: {mistake}{Suggestions(id)}");
    }

    private Station Place(MonitorLocation location)
    {
        if (location.Point is { } point)
            return new Station(location.Id, AssessmentTarget.Of(point, study) with { Kind = "point" }, point.Place);

        string at = location.Node["at"]?.Text ?? location.Id;
        if (Station.At(location.Id, at, study, proposed) is { } station)
            return station;
        throw location.Node.Mistake($"\"{at}\" {IsUnknown} Correct \"at\", or give a \"location\".{Suggestions(at)}");
    }

    private string Suggestions(string id)
    {
        var ids = locations
            .Select(location => location.Id)
            .Concat(proposed.Value.Select(position => position.Id))
            .Concat(study.Receivers.Select(receiver => receiver.Id))
            .Concat(study.Scene.Buildings.Select(building => building.Id))
            .Distinct()
            .ToArray();
        return $"{NameSuggester.Suggest(id, ids)} The project has: {TextFormat.List(ids, MaxIdsNamed)}.";
    }
}
