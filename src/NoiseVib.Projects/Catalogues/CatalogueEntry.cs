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

    public static CatalogueEntry Read(string catalogue, Node row, UnitSystem units)
    {
        string id = row.Require("id", "our-breaker").Text;
        Length Distance(string key, string example) =>
            row.Require(key, example).As(text => EmissionValues.Distance(text, units));
        NoiseEmission? Level(string key) =>
            row[key] is { } level
                ? NoiseEmission.FromLevel(level.As(text => Quantity.Decibels(text)), Distance("at", "50 ft"))
                : null;
        string Text(string key, string shared) => (row[key] ?? row[shared])?.Text ?? "";
        var entry = new CatalogueEntry(catalogue, EquipmentCatalogue.Slug(id), row["name"]?.Text ?? id)
        {
            Noise = row.OneOf("level", "power", "octaves") switch
            {
                "power" or "octaves" when row["thirds"] is { } stray => throw stray.Mistake(
                    "these go with \"at\", and a \"level\" or none. Remove the power or the octaves."
                ),
                _ when row["thirds"] is { } thirds => EmissionValues.Thirds(
                    thirds,
                    Distance("at", "10 m"),
                    row["level"]
                ),
                "power" => NoiseEmission.FromPower(row.Require("power", "").As(text => Quantity.Decibels(text))),
                "octaves" => EmissionValues.Octaves(row.Require("octaves", "")),
                _ => Level("level") ?? Level("spec_level"),
            },
            Specified = Level("spec_level"),
            Usage = row["usage"]?.As(EmissionValues.Usage),
            Height = row["height"]?.As(text => EmissionValues.Height(text, units)),
            IsImpact = row["impact"]?.As(Keywords.YesOrNo),
            Vibration = row["ppv"] is not { } ppv
                ? null
                : new VibrationEmission(
                    ppv.As(text => Quantity.Ppv(text, units)),
                    Distance(
                        row["ppv_at"] is null && row["level"] is null && row["at"] is not null ? "at" : "ppv_at",
                        "25 ft"
                    ),
                    row.Require("exponent", "1.5").As(EmissionValues.Exponent)
                )
                {
                    Level = row["lv"]?.As(text => Quantity.Decibels(text)),
                    IsTransient = row["transient"]?.As(Keywords.YesOrNo) ?? false,
                },
            Energy = row["energy"]?.As(Quantity.Joules),
            NoiseSource = Text("noise_source", "source"),
            NoiseStatus = Text("noise_status", "status"),
            UsageStatus = Text("usage_status", "status"),
            VibrationSource = Text("vibration_source", "source"),
            VibrationStatus = Text("vibration_status", "status"),
        };
        return entry.Noise is not null || entry.Vibration is not null
            ? entry
            : throw row.Mistake($"\"{id}\" has neither noise nor vibration. Give it a level, power, octaves or ppv.");
    }
}
