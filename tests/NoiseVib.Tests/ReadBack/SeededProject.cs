namespace NoiseVib.Tests.ReadBack;

/// <summary>A small, untidy job on a lot of 40 by 30 m. The seed sets the units, the method and all else.</summary>
internal sealed class SeededProject(int seed)
{
    /// <summary>The first two limits share their metric and period.</summary>
    public const string ByLaw = """
        edition: Imaginary
        limits:
          - {metric: leq-8h, period: day, limit: {residential: 72 dBA, commercial: 80 dBA, industrial: none}}
          - {metric: leq-8h, period: day, limit: ambient + 15 dB}
          - {metric: lmax, period: night, limit: 70 dBA}
          - {metric: ppv, by: historic, limit: {yes: 3 mm/s, no: 12 mm/s}}
        """;

    private readonly Random random = new(seed);

    private bool IsUs => seed % 2 == 1;

    // csharpier-ignore
    public string Text() =>
        $$"""
            name: Job {{seed}}
            crs: local
            units: {{(IsUs ? "us" : "metric")}}
            vibration: {combine: {{InTurn("max", "sum", "srss")}}}
            criteria: [./city.yaml, fta-damage, fta-annoyance, {{InTurn("fta-detailed", "seattle", "queensland")}}]
            grid: {cell: 10 m, margin: 70 m}
            survey: {distance: 15 m}
            notification: {radius: 60 m}
            site: {wkt: "{{Box(0, 0, 40, 30)}}"}
            buildings:
              - {id: garage, address: 1 Lot Line, wkt: "{{Box(4, -6, 10, 0)}}", height: 3 m, use: none, category: III}
              - {id: shed, wkt: "{{Box(-52, 10, -48, 14)}}", height: 3 m, use: none, category: II}
            {{string.Join('\n', Enumerable.Range(0, 14).Select(Building))}}
            receivers:
              - {id: porch, wkt: "{{Point(42, Between(5, 25))}}", use: residential, ambient: 58 dBA}
              - {id: clinic, wkt: "{{Point(-Between(20, 40), 22)}}", use: institutional, category: II}
              - {id: corner, wkt: "{{Point(Between(80, 95), 15)}}"}
              - {id: bench, wkt: "{{Point(7, -3)}}"}
            phases:
            {{Phases()}}
            scenarios:
              - name: quieter
                equipment:
                  - {machine: Rig, reduction: {{Between(6, 12)}} dB, vibration: {ppv: 3 mm/s, at: 7.6 m, exponent: 1.5} }
                  - {machine: Pump, location: {wkt: "{{Point(36, 26)}}"} }
            """;

    /// <summary>Two rows of houses, north and south of the lot. Each attribute is missing from some.</summary>
    private string Building(int number)
    {
        int west = -58 + 24 * (number / 2) + Between(0, 6);
        int setback = Between(4, 40);
        int south = number % 2 == 0 ? 30 + setback : -18 - setback;
        string[] attributes =
        [
            $"id: B{number}",
            $"wkt: \"{Box(west, south, west + Between(8, 14), south + 10)}\"",
            $"height: {Between(4, 12)} m",
            number % 6 == 5 ? null : $"address: {10 + number} Elm St",
            Sometimes(0.85, "use: " + Any("residential", "residential", "commercial", "industrial")),
            Sometimes(0.8, "category: " + Any("I", "II", "III", "IV")),
            Sometimes(0.8, $"ambient: {Between(55, 68)} dBA"),
            Sometimes(0.15, "historic: yes"),
        ];
        return $"  - {{{string.Join(", ", attributes.OfType<string>())}}}";
    }

    /// <summary>The breaker and the roller never work together, and piling starts before they end.</summary>
    private string Phases()
    {
        string piles = Point(Between(10, 30), Between(8, 22));
        string byDay = $$"""
              - name: clearing
                start: 2027-03-01
                end: 2027-03-19
                hours: Mon-Fri 08:00-17:00
                equipment:
                  - {name: Breaker, {{Emission(108, 2)}}, end: 2027-03-09}
                  - {name: Roller, {{Emission(104, 4)}}, start: 2027-03-10}
                  - {name: Pump, noise: {power: 98 dBA}, location: {wkt: "{{Point(3, 4)}}"} }
              - name: piling
                start: 2027-03-{{Between(11, 17)}}
                end: 2027-04-02
                hours: Mon-Fri 09:00-{{Between(12, 17)}}:00
                equipment:
                  - {name: Rig, {{Emission(114, 14)}}, location: {wkt: "{{piles}}"} }
            """;
        string byNight = $$"""
              - name: pouring
                start: 2027-04-12
                end: 2027-04-15
                hours: Mon-Thu 21:00-03:00
                equipment:
                  - {name: Mixer, noise: {power: {{Between(100, 106)}} dBA}, count: 2}
            """;
        return seed % 3 == 1 ? byDay : $"{byDay}\n{byNight}";
    }

    private string Emission(int power, int ppv) =>
        $"noise: {{power: {power + Between(0, 5)} dBA}}, "
        + $"vibration: {{ppv: {ppv + Between(0, 9) / 10.0} mm/s, at: 7.6 m, exponent: 1.5}}";

    private int Between(int low, int high) => random.Next(low, high + 1);

    private string Any(params string[] choices) => choices[random.Next(choices.Length)];

    /// <summary>So that seeds in a row try every choice.</summary>
    private string InTurn(params string[] choices) => choices[seed % choices.Length];

    private string Sometimes(double chance, string text) => random.NextDouble() < chance ? text : null;

    private double InUnits(double metres) => IsUs ? metres / 0.3048 : metres;

    private string Point(double x, double y) => $"POINT ({InUnits(x)} {InUnits(y)})";

    private string Box(double west, double south, double east, double north) =>
        External.Box(InUnits(west), InUnits(south), InUnits(east), InUnits(north));
}
