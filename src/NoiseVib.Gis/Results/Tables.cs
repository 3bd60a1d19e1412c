namespace NoiseVib.Gis.Results;

/// <summary>The tables of results, each under the name of its CSV file.</summary>
internal static class Tables
{
    public static IEnumerable<(string Name, ResultTable Table)> Of(Run run) =>
    [
        ("receivers", Receivers(run)),
        ("survey", ZoneFiles.SurveyTable(run)),
        ("notification", ZoneFiles.NotificationTable(run)),
        ("equipment", SceneLayers.Equipment(run.Study.Units).Of(SceneLayers.Machines(run.Study))),
    ];

    public static ResultTable Receivers(Run run) => new TableBuilder<ReceiverLevels>(run.Study.Units)
        .Text("phase", "Phase", row => row.Phase.Name)
        .Text("receiver", "Receiver", row => row.Receiver.Id)
        .Level("leq", "Leq", row => row.Noise?.Leq)
        .Level("leq_worst", "Leq, worst position", row => row.Noise?.LeqWorst)
        .Level("lmax", "Lmax", row => row.Noise?.Lmax)
        .Ppv("ppv", "PPV", row => row.Vibration?.Ppv)
        .Level("lv", "Lv", row => row.Vibration?.Level, "VdB")
        .Level("l10", "L10", row => row.Noise?.L10)
        .Of(run.Calculation.Receivers);
}
