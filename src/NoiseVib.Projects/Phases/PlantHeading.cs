using System.Text.RegularExpressions;
using NoiseVib.Gis.Text;

namespace NoiseVib.Projects.Phases;

/// <summary>What the heading of a plant list's column says.</summary>
/// <param name="Key">What the column gives; null if that is not known.</param>
/// <param name="Rank">Of two columns with one key, the lower rank is the likelier.</param>
/// <param name="Heading">Its name, and the unit of its bare numbers.</param>
/// <param name="At">The distance in it, as in "LAeq at 10 m".</param>
internal sealed partial record PlantHeading(string? Key, int Rank, ColumnHeading Heading, string? At)
{
    /// <summary>The rank of a key's own name, and of the other names that can mean nothing else.</summary>
    public const int Certain = 0;

    /// <summary>The rank of a heading that often means something else, as "No." may number the rows.</summary>
    public const int Doubtful = 2;

    private const int Likely = 1;
    private const int MaxLength = 200;

    private static readonly (string Key, int Rank, string Names)[] Aliases =
    [
        ("type", Certain, "equipmenttype machinetype"),
        ("type", Likely, "planttype typeofequipment typeofplant offroadequipmenttype"),
        ("name", Likely, "equipment machine plant"),
        ("name", Likely, "equipmentname plantitem itemofplant plantequipment constructionequipment machinery"),
        ("name", Doubtful, "description equipmentdescription plantdescription itemdescription item source"),
        ("count", Certain, "quantity qty numberofunits"),
        ("count", Likely, "number amount units unitamount offroadequipmentunitamount numberperday howmany pieces"),
        ("count", Likely, "nooff numberoff equipmentcount equipmentquantity plantquantity qnty quant"),
        ("count", Doubtful, "no nos nr num n"),
        ("usage", Certain, "usagefactor acousticalusagefactor uf ontime"),
        ("usage", Likely, "usefactor acousticalusefactor acousticusagefactor percentontime percentageontime"),
        ("usage", Likely, "ontimepercentage utilisation utilization dutycycle oftime timeon"),
        ("hours_per_day", Likely, "usagehours hoursday hrsday hrday hday hrsperday hoursaday dailyhours"),
        ("hours_per_day", Likely, "usagehoursperday hoursofuse hoursofuseperday operatinghoursperday dailyusehours"),
        ("height", Certain, "sourceheight"),
        ("level", Certain, "lmax noiselevel"),
        ("level", Likely, "lamax lafmax lasmax"),
        ("level", Doubtful, "spl lp lpa soundlevel soundpressurelevel dba"),
        ("at", Likely, "referencedistance refdistance measuredat measurementdistance"),
        ("power", Certain, "lw lwa soundpower"),
        ("power", Likely, "swl"),
        ("impact", Likely, "impactdevice"),
        ("phase", Certain, "stage"),
        ("phase", Likely, "phasename constructionphase workphase stagename workstage"),
        ("phase", Doubtful, "activity constructionactivity task"),
        ("start", Certain, "startdate"),
        ("start", Likely, "phasestartdate"),
        ("end", Certain, "enddate finish"),
        ("end", Likely, "phaseenddate finishdate"),
        ("wkt", Certain, "geometry"),
        ("x", Certain, "easting"),
        ("y", Certain, "northing"),
        ("longitude", Certain, "lon long lng"),
        ("latitude", Certain, "lat"),
        ("notes", Certain, "note comment comments remarks"),
        ("load_factor", Likely, "loadfactor lf engineloadfactor"),
        ("detail", Likely, "horsepower hp kw powerrating enginepower enginesize fuel fueltype enginetier tier"),
        ("detail", Likely, "ref refno reference id bs5228ref bs5228reference datasource phasetype make model size"),
        ("detail", Likely, "weight equipmentsize equipmentsizeweightmasscapacity noofactualdatasamples"),
    ];

    /// <summary>The keys that a column can have, and that are named in messages.</summary>
    public static IReadOnlyList<string> Known { get; } =
    [.. PhaseReader.ItemKeys, .. PlantRow.FigureColumns, "phase", "wkt", "x", "y", "longitude", "latitude", "notes"];

    public static string BandKey(int octave) => $"{BandHeader.Frequencies[octave]} Hz";

    public static PlantHeading Parse(string title)
    {
        if (title.Length > MaxLength)
            return new(null, Doubtful, new ColumnHeading("", ""), null);
        var distance = Distance().Match(title);
        string? at = distance.Success ? $"{distance.Groups["number"]} {distance.Groups["unit"]}" : null;
        if (BandHeader.OctaveOf(title) is { } octave)
            return new(BandKey(octave), Certain, new ColumnHeading("", ""), at);

        string rest = EmptyBrackets().Replace(Distance().Replace(title, " "), "").Trim(' ', ',', '_');
        var heading = ColumnHeading.Parse(rest);
        if (rest.StartsWith('%'))
            heading = heading with { Unit = "%" };
        var (key, rank) = title == "#" ? ("count", Doubtful) : ByName(heading) ?? ByWords(rest, at is not null);
        if (key is "usage" or "hours" && HoursUnit().IsMatch(heading.Unit))
            key = "hours_per_day";
        if (key is "level" or "noise" && MeanLevel().IsMatch(rest))
            key = "leq";
        if (key is "power" && Quantity.IsEnginePower($"1 {heading.Unit}"))
            (key, rank) = ("engine", Likely);
        if (key is "noise" && at is not null)
            key = "level";
        if (key is "ppv_at" or "at" && at is not null)
            (key, at) = (null, null);
        return new(key, rank, heading with { Unit = UnitFor(key, heading.Unit) }, at);
    }

    private static (string? Key, int Rank)? ByName(ColumnHeading heading)
    {
        if (Known.FirstOrDefault(key => TextFormat.NormaliseName(key) == heading.Name) is { } own)
            return (own, Certain);
        var alias = Array.Find(Aliases, each => each.Names.Split(' ').Contains(heading.Name));
        return alias.Key is null ? null : (alias.Key, alias.Rank);
    }

    /// <summary>Long headings, as the RCNM and BS 5228 print them, are known by a word in them.</summary>
    private static (string? Key, int Rank) ByWords(string title, bool hasDistance)
    {
        bool Has(string pattern) => Regex.IsMatch(title, pattern, RegexOptions.IgnoreCase);
        // Such as "Leq at receiver" or "Corrected LWA".
        bool isWorkedOut = Has("recei|recep|fa[cç]ade|total|result|correct|predict|calc|adjust|combined|limit");
        string? key =
            isWorkedOut ? null
            : MeanLevel().IsMatch(title) && !Has(@"\bLw|sound power") ? "leq"
            : Has(@"\bL[a-z]{0,2} ?max") ? (Has(@"\bspec") ? "spec_level" : "level")
            : Has(@"\bLwa?\b|sound power") ? "power"
            : hasDistance && Has("noise|sound|level|dB") ? "level"
            : Has(@"\bon.?time\b") ? "usage"
            : Has(@"^(no\.?|number|#|quantity|qty) of (plant|item|unit|machine|equip|piece)") ? "count"
            : Has(@"\b(hours|hrs) ?(/|per|a) ?day") ? "hours_per_day"
            : Has("^power rating") ? "detail"
            : null;
        return (key, Likely);
    }

    /// <summary>Brackets may hold a remark, such as "(dBA, slow)", which is no unit.</summary>
    private static string UnitFor(string? key, string unit) =>
        key switch
        {
            "x" or "y" or "longitude" or "latitude" or "count" or "name" or "type" or "phase" or "impact" => "",
            "level" or "spec_level" or "leq" or "power" => unit.Contains("dBC", StringComparison.OrdinalIgnoreCase)
                ? unit
                : "",
            "hours_per_day" => unit.StartsWith("min", StringComparison.OrdinalIgnoreCase) ? "min" : "",
            _ => unit,
        };

    [GeneratedRegex(
        @"(?:(?:@|(?<![a-z])at)[ _]*)?(?<![0-9a-z.])(?<number>[0-9]+(?:[.,][0-9]+)?)[ _-]?"
            + @"(?<unit>met(?:re|er)s?|m|f(?:ee|oo)?t|')(?![a-z0-9/])\.?",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Distance();

    [GeneratedRegex(@"[(\[][ ,]*[)\]]")]
    private static partial Regex EmptyBrackets();

    [GeneratedRegex(@"(?<![a-z])Lp?A? ?eq", RegexOptions.IgnoreCase)]
    private static partial Regex MeanLevel();

    [GeneratedRegex("^(h|hrs?|hours?|per day)(?![a-z])", RegexOptions.IgnoreCase)]
    private static partial Regex HoursUnit();
}
