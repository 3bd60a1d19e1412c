namespace NoiseVib.Tests.Validation;

/// <summary>
/// Fifteen test cases of ISO/TR 17534-3:2015. The figures are second-hand, from the transcription in
/// coloradoanalytics/engine-iso.
/// </summary>
internal sealed class IsoCases : CaseTable
{
    public static IReadOnlyList<IsoCase> Standard { get; } =
    [
        new(
            "T01",
            "hard ground",
            "10 10 1",
            "200 50 4",
            [13.70, 23.76, 31.10, 36.17, 38.95, 39.37, 36.47, 23.94, 44.29]
        ),
        new(
            "T02",
            "mixed ground",
            "10 10 1",
            "200 50 4",
            [13.70, 20.07, 24.42, 30.00, 36.11, 37.53, 34.63, 22.10, 41.53]
        )
        {
            Ground = 0.5,
        },
        new(
            "T03",
            "porous ground",
            "10 10 1",
            "200 50 4",
            [13.70, 16.38, 17.73, 23.83, 33.27, 35.69, 32.79, 20.26, 39.14]
        )
        {
            Ground = 1,
        },
        new(
            "T05",
            "alternative ground method",
            "10 10 1",
            "200 50 4",
            [8.70, 18.76, 26.11, 31.18, 33.95, 34.37, 31.48, 18.95, 39.30]
        )
        {
            Strips = [0.2, 0.5, 0.9],
            Alternative = true,
        },
        new(
            "T06",
            "zones and a slope",
            "10 10 1",
            "200 50 4",
            [13.68, 19.55, 21.10, 26.04, 34.82, 37.03, 34.13, 21.58, 40.59]
        )
        {
            Strips = [0.9, 0.5, 0.2],
            OnRamp = true,
        },
        new(
            "T07",
            "slope, alternative method",
            "10 10 1",
            "200 50 4",
            [9.16, 19.22, 26.56, 31.63, 34.40, 34.82, 31.92, 19.37, 39.75]
        )
        {
            Strips = [0.9, 0.5, 0.2],
            OnRamp = true,
            Alternative = true,
        },
        new("T08", "long barrier", "10 10 1", "200 50 4", [8.66, 14.75, 21.12, 25.81, 27.26, 27.21, 22.04, 6.92, 32.48])
        {
            Strips = [0.9, 0.5, 0.2],
            Barrier = "100 240 6, 265 -180 6",
        },
        new(
            "T09",
            "short barrier",
            "10 10 1",
            "200 50 4",
            [10.70, 16.21, 21.12, 26.00, 27.83, 27.70, 22.45, 7.29, 32.92]
        )
        {
            Strips = [0.9, 0.5, 0.2],
            Barrier = "175 50 6, 190 10 6",
        },
        new(
            "T10",
            "sloping barrier on a slope",
            "10 10 1",
            "200 50 4",
            [10.14, 15.12, 19.58, 22.64, 24.12, 23.34, 17.59, 2.86, 29.30]
        )
        {
            Strips = [0.9, 0.5, 0.2],
            OnRamp = true,
            Barrier = "175 50 17, 190 10 14",
        },
        new(
            "T11",
            "cube, low receiver",
            "50 10 1",
            "70 10 4",
            [23.89, 28.52, 30.60, 32.55, 34.77, 34.99, 33.78, 30.18, 41.30]
        )
        {
            Ground = 0.5,
            Buildings = [("55 5, 65 5, 65 15, 55 15", 10)],
        },
        new(
            "T12",
            "cube, high receiver",
            "50 10 1",
            "70 10 15",
            [24.84, 30.61, 33.59, 35.50, 36.70, 37.46, 36.57, 32.97, 43.81]
        )
        {
            Ground = 0.5,
            Buildings = [("55 5, 65 5, 65 15, 55 15", 10)],
        },
        new(
            "T14",
            "octagon on a slope",
            "10 10 1",
            "200 50 18.5",
            [8.73, 14.32, 16.58, 18.35, 20.14, 18.61, 13.00, -1.18, 25.38]
        )
        {
            Strips = [0.5, 0.9, 0.2],
            OnRamp = true,
            Buildings =
            [
                ("169.39 41, 172.5 33.5, 180 30.39, 187.5 33.5, 190.61 41, 187.5 48.5, 180 51.61, 172.5 48.5", 30),
            ],
        },
        new(
            "T17",
            "three buildings",
            "50 19 1",
            "98 3.5 5",
            [15.34, 19.18, 21.95, 23.98, 26.39, 26.83, 25.17, 19.92, 32.72]
        )
        {
            Ground = 0.5,
            Buildings =
            [
                ("55 5, 65 5, 65 15, 55 15", 8),
                ("70 14.5, 80 10.17, 80 20.17", 12),
                ("90.11 19.48, 93.27 17.78, 87.27 6.61, 84.11 8.31", 10),
            ],
        },
        new(
            "T18",
            "source in a yard",
            "15 35 2",
            "44.64 63.66 4",
            [15.01, 21.79, 25.07, 26.29, 27.74, 28.65, 27.81, 23.46, 34.89]
        )
        {
            Buildings =
            [
                (
                    "36.83 7.19, 54.15 17.19, 29.15 60.49, -5.49 40.49, 9.51 14.51, 18.17 19.51, 8.17 36.83, "
                        + "25.49 46.83, 40.49 20.85, 31.83 15.85",
                    10
                ),
            ],
            Tolerance = 0.1,
        },
        new(
            "T19",
            "reflecting wall",
            "10 10 1",
            "200 50 4",
            [13.68, 19.55, 23.32, 28.01, 36.51, 38.43, 35.20, 23.18, 42.02]
        )
        {
            Strips = [0.9, 0.5, 0.2],
            OnRamp = true,
            Barrier = "114 52 15, 170 60 15",
            Absorption = [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.5],
        },
    ];

    protected override string[] Columns => ["63", "125", "250", "500", "1k", "2k", "4k", "8k", "Total"];

    protected override IEnumerable<Case> Compute() =>
        Standard.Select(test => new Case($"{test.Id}, {test.Subject}", test.Run(point => point)));
}
