namespace NoiseVib.Tests.Figures;

/// <summary>
/// One run that several tests read: a breaker of 90 dBA at 50 ft on hard ground by the FTA's formula, so that the level
/// at d feet is 90 - 20 lg (d / 50), with two houses 100 ft square to the east, and then a quiet phase that does not
/// vibrate.
/// </summary>
public sealed class OpenField : IDisposable
{
    public const string Name = "Réfection de l'égout, Łódź — Ремонт коллектора";

    public OpenField() => Box.Run().Succeeded();

    // csharpier-ignore
    internal Sandbox Box { get; } =
        new(
            $$$"""
            name: {{{Name}}}
            crs: local
            units: us
            noise: {method: fta}
            grid: {cell: 10 ft, extent: [-600, -600, 600, 600]}
            criteria: [fta-detailed, fta-damage]
            figures: {scale: 1 in = 200 ft, svg: true, credits: County GIS}
            buildings:
              - {wkt: "{{{External.Box(100, -50, 200, 50)}}}", height: 20 ft, id: near, address: 1 Near <St> & Co, use: residential, category: IV}
              - {wkt: "{{{External.Box(300, 300, 400, 400)}}}", height: 20 ft, id: far, address: 2 Far St, use: residential, category: III}
            receivers:
              - {id: Школа, wkt: "POINT (-200 0)", use: residential, category: III}
              - {id: Twin, wkt: "POINT (-200 0)", use: residential, category: III}
              - {id: Close, wkt: "POINT (-203 4)", use: residential, category: III}
            phases:
              - name: breaking
                start: 2027-03-01
                end: 2027-03-12
                hours: Mon-Fri 07:00-17:00
                equipment:
                  - {name: Breaker, noise: {level: 90 dBA, at: 50 ft}, vibration: {ppv: 2 in/s, at: 25 ft, exponent: 1.5}, location: {wkt: "POINT (0 0)"}}
              - name: pumping
                start: 2027-03-15
                end: 2027-03-26
                hours: Mon-Fri 07:00-17:00
                equipment:
                  - {name: Pump, noise: {level: 70 dBA, at: 50 ft}, location: {wkt: "POINT (0 0)"}}
            """
        );

    public void Dispose() => Box.Dispose();
}

[CollectionDefinition(nameof(OpenField))]
public sealed class SharedOpenField : ICollectionFixture<OpenField>;
