using System.Globalization;
using NoiseVib.Equipment;
using NoiseVib.Projects.Settings;
using NoiseVib.Studies;
using NoiseVib.Units;
using NoiseVib.Zones;

namespace NoiseVib.Publishing.Viewer;

/// <summary>The words of an answer. The viewer is given these very patterns, so it and the terminal say the same.</summary>
internal static class Phrases
{
    public static IReadOnlyDictionary<string, string> Patterns { get; } =
        new Dictionary<string, string>
        {
            ["inside"] = "{0} is inside the notification area: it is {1} from {2}, and the radius is {3}.",
            ["outside"] = "{0} is outside the notification area: it is {1} from {2}, and the radius is {3}.",
            ["loud"] =
                "{0} is outside the {3} radius, at {1} from {2}, but is notified because the noise there is expected to reach {4} dBA.",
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
                "Noise outdoors, read from the map: about {0} dBA on average while work goes on, {1}, and up to {2} dBA at moments.",
            ["noNoise"] = "Noise: no level was computed for this place.",
            ["vibration"] = "Vibration: {0} (up to {1}).",
            ["unoccupied"] = "Vibration: up to {0}.",
            ["tooNear"] =
                "This close to a machine, the figure is outside the range of the law that predicts it, and only a rough guide.",
            ["unfelt"] = "Vibration: not perceptible.",
            ["noVibration"] = "Vibration: none is expected from this equipment.",
            ["gone"] = "The building is taken down by this phase.",
        };

    /// <summary>Everyday sounds, each from the level in dBA at which it is the nearest likeness.</summary>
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

    public static int Whole(double level) => (int)Math.Max(0, Math.Floor(level + 0.5));

    public static string Noise(double leq, double lmax, string pattern = "noise") =>
        Say(pattern, Whole(leq), Likenesses.Last(step => Whole(leq) >= step.From).Words, Whole(Math.Max(leq, lmax)));

    /// <summary>To a tenth, or with as many more digits as it takes to show that it is beyond the radius.</summary>
    public static string Distance(BufferPosition standing, UnitSystem units)
    {
        var (distance, digits) = (units.Of(standing.Distance), 1);
        while (!standing.IsInside && digits < 6 && Math.Round(distance, digits) <= units.Of(standing.Radius) + 1e-9)
            digits++;
        return $"{distance.ToString("#,0." + new string('#', digits), CultureInfo.InvariantCulture)} {units.LengthUnit}";
    }

    public static string Date(DateOnly day) => day.ToString("d MMMM yyyy", CultureInfo.InvariantCulture);

    /// <summary>A phase's dates and hours. Hours that were only assumed are not passed on as fact.</summary>
    public static string When(Study study, Phase phase)
    {
        var schedule = phase.Schedule;
        return (
                schedule is { Start: { } start, End: { } end }
                    ? start == end
                        ? Date(start)
                        : $"{Date(start)} to {Date(end)}"
                    : "Dates not yet set"
            )
            + (schedule.IsAssumed ? "" : $", {schedule.HoursText}")
            + (NightWork.Of(study, phase) is null ? "." : ". Includes night work.");
    }

    public static List<string> WhomToCall(Outreach outreach) =>
        outreach is { Hotline: "", Contacts: [] }
            ? ["The project has not given a contact."]
            :
            [
                .. outreach.Hotline.Length > 0 ? [$"Complaints: {outreach.Hotline}"] : Array.Empty<string>(),
                .. outreach.Contacts.Select(contact => contact.ToString()),
            ];
}
