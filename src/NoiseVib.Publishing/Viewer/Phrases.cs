using System.Globalization;
using NoiseVib.Equipment;
using NoiseVib.Projects.Settings;
using NoiseVib.Studies;
using NoiseVib.Units;
using NoiseVib.Zones;

namespace NoiseVib.Publishing.Viewer;

/// <summary>The words of an answer. The viewer is given the same patterns, so it and the terminal agree.</summary>
internal static class Phrases
{
    private const int MaxDistanceDecimals = 6;

    public static IReadOnlyDictionary<string, string> Patterns { get; } =
        new Dictionary<string, string>
        {
            ["inside"] = "{0} is inside the notification area: it is {1} from {2}, and the radius is {3}.",
            ["outside"] = "{0} is outside the notification area: it is {1} from {2}, and the radius is {3}.",
            ["loud"] =
                "{0} is outside the {3} radius, at {1} from {2}, "
                + "but is notified because the noise there is expected to reach {4} dBA.",
            ["missing"] =
                "“{0}” was not found in this project's addresses. That does not tell how far it is from the work.",
            ["several"] = "“{0}” matches {1} addresses. Choose one.",
            ["point"] = "This point",
            ["partly"] = "Part of its building is within the radius, though the address itself is mapped beyond it.",
            ["above"] = "Addresses beyond the radius are notified too, where the noise is expected to reach {0} dBA.",
            ["surveyYes"] = "A survey of the building's condition is offered before the work starts.",
            ["surveyNo"] = "No building survey is offered here.",
            ["surveyInZone"] =
                "This is in the survey zone, but no building is mapped here. If there is one, ask about a survey.",
            ["noise"] =
                "Noise outdoors: about {0} dBA on average while work goes on, {1}, and up to {2} dBA at moments.",
            ["mapped"] =
                "Noise outdoors, read from the map: about {0} dBA "
                + "on average while work goes on, {1}, and up to {2} dBA at moments.",
            ["noNoise"] = "Noise: no level was computed for this place.",
            ["vibration"] = "Vibration: {0} (up to {1}).",
            ["unoccupied"] = "Vibration: up to {0}.",
            ["tooNear"] =
                "This close to a machine, the figure is outside the range of the law that predicts it, "
                + "and only a rough guide.",
            ["unfelt"] = "Vibration: not perceptible.",
            ["noVibration"] = "Vibration: none is expected from this equipment.",
            ["gone"] = "The building is taken down by this phase.",
        };

    /// <summary>Everyday sounds, each with the lowest level, in dBA, that is compared to it.</summary>
    public static IReadOnlyList<(int From, string Words)> Likenesses { get; } =
    [
        (int.MinValue, "no more than a quiet street"),
        (50, "like a quiet conversation"),
        (58, "like ordinary conversation"),
        (66, "like a vacuum cleaner nearby"),
        (75, "like the side of a busy road"),
        (85, "like a lawn mower nearby"),
        (95, "too loud to talk over"),
    ];

    public static string Say(string name, params object[] values) =>
        string.Format(CultureInfo.InvariantCulture, Patterns[name], values);

    /// <summary>Halves round up, and no level is under zero.</summary>
    public static int WholeDecibels(double level) => (int)Math.Max(0, Math.Floor(level + 0.5));

    public static string Noise(double leq, double lmax, string pattern = "noise")
    {
        int average = WholeDecibels(leq);
        string likeness = Likenesses.Last(step => average >= step.From).Words;
        return Say(pattern, average, likeness, WholeDecibels(Math.Max(leq, lmax)));
    }

    /// <summary>To a tenth, or with as many more digits as it takes to show that it is beyond the radius.</summary>
    public static string Distance(BufferPosition position, UnitSystem units)
    {
        double distance = units.Of(position.Distance);
        bool LooksInside(int decimals) => Math.Round(distance, decimals) <= units.Of(position.Radius) + 1e-9;
        int decimals = 1;
        while (!position.IsInside && decimals < MaxDistanceDecimals && LooksInside(decimals))
            decimals++;
        string format = "#,0." + new string('#', decimals);
        return $"{distance.ToString(format, CultureInfo.InvariantCulture)} {units.LengthUnit}";
    }

    /// <summary>A phase's dates and hours. Hours that were only assumed are not passed on as fact.</summary>
    public static string When(Study study, Phase phase)
    {
        var schedule = phase.Schedule;
        string dates = "Dates not yet set";
        if (schedule is { Start: { } start, End: { } end })
            dates = start == end ? Date(start) : $"{Date(start)} to {Date(end)}";
        string hours = schedule.IsAssumed ? "" : $", {schedule.HoursText}";
        string night = NightWork.Find(study, phase) is null ? "" : " Includes night work.";
        return $"{dates}{hours}.{night}";
    }

    public static List<string> WhomToCall(Outreach outreach)
    {
        var lines = new List<string>();
        if (outreach.Hotline.Length > 0)
            lines.Add($"Complaints: {outreach.Hotline}");
        lines.AddRange(outreach.Contacts.Select(contact => contact.ToString()));
        return lines.Count > 0 ? lines : ["The project has not given a contact."];
    }

    private static string Date(DateOnly day) => day.ToString("d MMMM yyyy", CultureInfo.InvariantCulture);
}
