using NoiseVib.Equipment;
using NoiseVib.Gis.Text;
using NoiseVib.Units;

namespace NoiseVib.Projects.Catalogues;

/// <summary>One row of a catalogue.</summary>
internal sealed record CatalogueEntry(string Catalogue, string Id, string Name)
{
    /// <summary>The status of a vibration figure that was fitted to readings on the site.</summary>
    public const string Fitted = "fitted";

    public static IReadOnlyList<string> Columns { get; } =
    [
        "id",
        "name",
        "level",
        "spec_level",
        "at",
        "power",
        "octaves",
        "thirds",
        "usage",
        "height",
        "impact",
        "noise_source",
        "noise_status",
        "usage_status",
        "ppv",
        "ppv_at",
        "exponent",
        "lv",
        "energy",
        "transient",
        "vibration_source",
        "vibration_status",
        "source",
        "status",
        "notes",
    ];

    /// <summary>Such as <c>rcnm/backhoe</c>.</summary>
    public string Key => $"{Catalogue}/{Id}";

    public NoiseEmission? Noise { get; init; }

    /// <summary>The level that a specification allows, where that is given beside the measured one.</summary>
    public NoiseEmission? Specified { get; init; }

    public double? Usage { get; init; }

    public Length? Height { get; init; }

    public bool? IsImpact { get; init; }

    public VibrationEmission? Vibration { get; init; }

    /// <summary>The hammer's energy at which <see cref="Vibration"/> holds, in joules.</summary>
    public double? Energy { get; init; }

    public string NoiseSource { get; init; } = "";

    public string NoiseStatus { get; init; } = "";

    public string UsageStatus { get; init; } = "";

    public string VibrationSource { get; init; } = "";

    public string VibrationStatus { get; init; } = "";

    public static CatalogueEntry Read(string catalogue, Node row, UnitSystem units, DiagnosticLog notes)
    {
        string id = row.Require("id", "our-breaker").Text;
        row["notes"]?.MarkRead();
        row["source"]?.MarkRead();
        row["status"]?.MarkRead();
        string Text(string key, string sharedKey) => (row[key] ?? row[sharedKey])?.Text ?? "";
        var entry = new CatalogueEntry(catalogue, EquipmentCatalogue.Slug(id), row["name"]?.Text ?? id)
        {
            Noise = ReadNoise(row, units, notes),
            Specified = ReadLevel(row, "spec_level", units),
            Usage = row["usage"]?.As(EmissionValues.Usage),
            Height = row["height"]?.As(text => EmissionValues.Height(text, units)),
            IsImpact = row["impact"]?.As(Keywords.YesOrNo),
            Vibration = ReadVibration(row, units),
            Energy = row["energy"]?.As(Quantity.Joules),
            NoiseSource = Text("noise_source", "source"),
            NoiseStatus = Text("noise_status", "status"),
            UsageStatus = Text("usage_status", "status"),
            VibrationSource = Text("vibration_source", "source"),
            VibrationStatus = Text("vibration_status", "status"),
        };
        if (entry.Noise is null && entry.Vibration is null)
            throw row.Mistake($"\"{id}\" has neither noise nor vibration. Give it a level, power, octaves or ppv.");
        return entry;
    }

    private static NoiseEmission? ReadNoise(Node row, UnitSystem units, DiagnosticLog notes)
    {
        string? kind = row.OneOf("level", "power", "octaves");
        if (row["thirds"] is { } thirds)
        {
            if (kind is "power" or "octaves")
                throw thirds.Mistake("these go with \"at\", and a \"level\" or none. Remove the power or the octaves.");
            return EmissionValues.Thirds(thirds, ReadDistance(row, "at", "10 m", units), row["level"]);
        }
        if (row["power"] is { } power)
            return NoiseEmission.FromPower(power.As(text => Quantity.Decibels(text)));
        if (row["octaves"] is { } octaves)
        {
            // The distance is that of the PPV if the row gives no other for it.
            bool isOfPpv = row["ppv"] is not null && row["ppv_at"] is null;
            if (isOfPpv && row["at"] is { } shared)
                notes.Warn(
                    shared.Describe(
                        "this is taken as the distance of the PPV, and the octaves as sound power. "
                            + "To be sure, put the PPV's distance under \"ppv_at\"."
                    )
                );
            var at = isOfPpv ? null : row["at"]?.As<Length?>(text => EmissionValues.Distance(text, units));
            return EmissionValues.Octaves(octaves, at);
        }
        return ReadLevel(row, "level", units) ?? ReadLevel(row, "spec_level", units);
    }

    private static NoiseEmission? ReadLevel(Node row, string key, UnitSystem units) =>
        row[key] is { } level
            ? NoiseEmission.FromLevel(
                level.As(text => Quantity.Decibels(text)),
                ReadDistance(row, "at", "50 ft", units)
            )
            : null;

    private static VibrationEmission? ReadVibration(Node row, UnitSystem units)
    {
        if (row["ppv"] is not { } ppv)
            return null;
        // In a row with no noise level, "at" is free to be the distance of the PPV.
        bool usesAt = row["ppv_at"] is null && row["level"] is null && row["at"] is not null;
        return new VibrationEmission(
            ppv.As(text => Quantity.Ppv(text, units)),
            ReadDistance(row, usesAt ? "at" : "ppv_at", "25 ft", units),
            row.Require("exponent", "1.5").As(EmissionValues.Exponent)
        )
        {
            Level = row["lv"]?.As(text => Quantity.Decibels(text)),
            IsTransient = row["transient"]?.As(Keywords.YesOrNo) ?? false,
        };
    }

    private static Length ReadDistance(Node row, string key, string example, UnitSystem units) =>
        row.Require(key, example).As(text => EmissionValues.Distance(text, units));
}
