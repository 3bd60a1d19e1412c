using NoiseVib.Equipment;
using NoiseVib.Scenes;
using NoiseVib.Schedules;
using NoiseVib.Units;

namespace NoiseVib.Criteria;

/// <summary>What a vibration monitor does at a limit.</summary>
internal enum MonitorAction
{
    None,
    Alert,
    Stop,
}

/// <summary>
/// The limit at one target. With no value, <paramref name="Missing"/> says what is not known; if nothing, the target is
/// exempt.
/// </summary>
internal readonly record struct Limit(double? Value, string Missing)
{
    public bool IsExempt => Value is null && Missing.Length == 0;
}

/// <summary>One limit of a criteria set. Its values are in decibels or, for PPV, in m/s.</summary>
/// <param name="Set">The id of the set.</param>
/// <param name="Name">What it is called in tables.</param>
/// <param name="Measure">What is limited.</param>
/// <param name="Table">The limits.</param>
internal sealed record Rule(string Set, string Name, Measure Measure, LimitTable Table)
{
    public const string AnyTime = "any";

    /// <summary>Half the last digit that the tables show, in decibels.</summary>
    private const double LevelTolerance = 0.005;

    /// <summary>Allows for rounding in a change of units, as a share of the limit.</summary>
    private const double PpvTolerance = 1e-9;

    /// <summary>The Leq while the machines work, with no limit. It serves to compute that level.</summary>
    public static Rule WorkingLeq { get; } = new("", "", Measure.Leq, new());

    public string Period { get; init; } = AnyTime;

    public Hours Hours { get; init; } = Hours.Always;

    /// <summary>
    /// The averaging time, which is filled with the loudest work in the period. Zero takes the level while the machines
    /// work.
    /// </summary>
    public TimeSpan AveragingTime { get; init; }

    /// <summary>Whether each machine stays at its loudest place, and is not spread over its location.</summary>
    public bool AtWorst { get; init; }

    public MachineFilter Machines { get; init; } = MachineFilter.All;

    /// <summary>It holds only while one of these works.</summary>
    public MachineFilter While { get; init; } = MachineFilter.All;

    /// <summary>
    /// FTA's general assessment: the two loudest machines at full power, in the open, at the site's centre.
    /// </summary>
    public bool IsGeneral { get; init; }

    /// <summary>
    /// Levels are measured no nearer to a machine than this; for <see cref="Measure.Emission"/>, at this distance.
    /// </summary>
    public Length Distance { get; init; }

    /// <summary>Added to every figure, in dB.</summary>
    public double Allowance { get; init; }

    /// <summary>
    /// Where the ambient level is over the first figure, the limit rises to that level plus the second.
    /// </summary>
    public (double Over, double Plus)? Raise { get; init; }

    /// <summary>For a limit indoors, what the building takes off the level outside.</summary>
    public LimitTable? Reduction { get; init; }

    /// <summary>Whether it protects the structure, and so holds with nobody inside.</summary>
    public bool IsDamage { get; init; }

    public MonitorAction Flag { get; init; }

    /// <summary>What follows when it is exceeded.</summary>
    public string Action { get; init; } = "";

    /// <summary>
    /// What tells it from another limit of its set with the same name and period; empty where there is none.
    /// </summary>
    public string Qualifier { get; init; } = "";

    /// <summary>
    /// What is measured, in words, such as "8-hour Leq". It is the name too, unless the criteria give another.
    /// </summary>
    public string MetricName { get; init; } = Name;

    /// <summary>Its name, which with its set and period is unique.</summary>
    public string FullName => Qualifier.Length > 0 ? $"{Name} ({Qualifier})" : Name;

    /// <summary>Its set, name and period, which no other rule of a study shares.</summary>
    public string Title => $"{Set}, {FullName}" + (Period == AnyTime ? "" : $", {Period}");

    public bool IsNoise => Measure is not (Measure.Ppv or Measure.Lv);

    /// <summary>
    /// Whether it is on noise that has travelled through the scene. FTA's general assessment takes no account of what
    /// is in the way.
    /// </summary>
    public bool IsTraced => IsNoise && !IsGeneral;

    public bool IsMonthly => Measure is Measure.Ldn30 or Measure.Leq30;

    /// <summary>Whether it is a mean of sound energy over a set time, in which hours not worked are silent.</summary>
    public bool IsEnergyAverage =>
        IsMonthly || (AveragingTime > TimeSpan.Zero && (Measure == Measure.Leq || IsForRooms));

    public bool IsForRooms => Measure is Measure.RoomLeq or Measure.RoomLowFrequency;

    /// <summary>One PPV limit for every target, at all times.</summary>
    public static Rule ForPpv(string set, Velocity limit) =>
        new(set, "", Measure.Ppv, new() { Figure = new(limit.MetresPerSecond, limit.MetresPerSecond) });

    public bool Counts(Machine machine) =>
        (IsNoise ? machine.Noise is not null : machine.Vibration is not null) && Machines.Counts(machine);

    /// <summary>Of a range, the upper end is the limit.</summary>
    public Limit LimitFor(Occupancy occupancy)
    {
        bool isExempt = IsDamage ? occupancy.IsNoStructure : occupancy.IsEmpty;
        if (isExempt)
            return new(null, "");
        var (figure, missing) = Find(Table, occupancy);
        if (figure is null)
            return new(null, missing);
        if (Reduction is not null && Find(Reduction, occupancy) is (null, var missingForReduction))
            return new(null, missingForReduction);

        double? ambient = occupancy.Ambient.In(Measure == Measure.Ldn30 ? "ldn" : Period);
        if (figure.IsOverAmbient)
            return new(ambient + figure.High + Allowance, ambient is null ? "no ambient level" : "");
        double limit = figure.High + Allowance;
        if (Raise is { } raise && ambient > raise.Over)
            limit = Math.Max(limit, ambient.Value + raise.Plus);
        return new(limit, "");
    }

    public Limit LimitFor(Machine machine)
    {
        var (figure, missing) = Table.Find(_ => machine.Type.Length > 0 ? [machine.Type] : []);
        return new(figure?.High + Allowance, missing);
    }

    public static (LimitValue? Figure, string Missing) Find(LimitTable table, Occupancy occupancy) =>
        table.Find(attribute => ValuesOf(attribute, occupancy));

    /// <summary>Each fixed limit, and whom it is for.</summary>
    public IEnumerable<(string Label, double Value)> Cases() =>
        Table
            .Cases()
            .Where(found => !found.Figure.IsOverAmbient)
            .Select(found => (found.Label, found.Figure.High + Allowance));

    /// <summary>A level that the tables show as equal to its limit is not over it.</summary>
    public bool IsOver(double level, double limit) =>
        Measure == Measure.Ppv ? level > limit * (1 + PpvTolerance) : level >= limit + LevelTolerance;

    public string Unit(UnitSystem units) =>
        Measure switch
        {
            Measure.Ppv => units.PpvUnit,
            Measure.Lv => "VdB",
            _ => "dBA",
        };

    public double InUnits(double value, UnitSystem units) =>
        Measure == Measure.Ppv ? units.Of(Velocity.FromMetresPerSecond(value)) : value;

    public string Show(double value, UnitSystem units) =>
        Measure == Measure.Ppv ? units.Show(Velocity.FromMetresPerSecond(value)) : $"{value:0.#} {Unit(units)}";

    /// <summary>One figure of its table, as a limit.</summary>
    public string Show(LimitValue figure, UnitSystem units) =>
        figure.IsOverAmbient ? $"ambient + {figure.High + Allowance:0.#} dB" : Show(figure.High + Allowance, units);

    /// <summary>The values that pick a row of a table. The use stands in for a district that is not given.</summary>
    private static string[] ValuesOf(string attribute, Occupancy occupancy) =>
        attribute switch
        {
            "historic" => [occupancy.IsHistoric == true ? "yes" : "no"],
            "category" when occupancy is { Category: "", IsHistoric: true } => ["historic"],
            "category" => occupancy.Category.Split(
                [',', ';', '/'],
                StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries
            ),
            "district" when occupancy.District.Length > 0 => [occupancy.District],
            _ => occupancy.Use.Length > 0 ? [occupancy.Use] : [],
        };
}
