using NoiseVib.Equipment;
using NoiseVib.Scenes;
using NoiseVib.Schedules;
using NoiseVib.Units;

namespace NoiseVib.Criteria;

/// <summary>What a limit is set on.</summary>
internal enum Measure
{
    Leq,
    L10,
    Lmax,

    /// <summary>Ldn over the worst 30 days running.</summary>
    Ldn30,

    /// <summary>The same with no penalty for the night.</summary>
    Leq30,

    /// <summary>One machine's own level at a set distance.</summary>
    Emission,
    Ppv,
    Lv,

    /// <summary>The A-weighted level inside a described room.</summary>
    RoomLeq,

    /// <summary>LpA,LF inside a described room.</summary>
    RoomLowFrequency,
}

/// <summary>What a vibration monitor does at a limit.</summary>
internal enum MonitorAction
{
    None,
    Alert,
    Stop,
}

/// <summary>The limit at one place. With no value it is either <paramref name="Missing"/> something, or exempt.</summary>
internal readonly record struct Limit(double? Value, string Missing)
{
    public bool IsExempt => Value is null && Missing.Length == 0;
}

/// <summary>The limits of one ordinance or manual, with its options settled.</summary>
internal sealed record CriteriaSet(string Id, string Name, string Edition, string Notes, IReadOnlyList<Rule> Rules)
{
    /// <summary>Each option and the value in force.</summary>
    public IReadOnlyList<(string Name, string Value)> Options { get; init; } = [];
}

/// <summary>One limit of a criteria set. Its values are in decibels or, for PPV, in m/s.</summary>
/// <param name="Set">The id of the set.</param>
/// <param name="Name">What it is called in tables.</param>
/// <param name="Measure">What is limited.</param>
/// <param name="Table">The limits.</param>
internal sealed record Rule(string Set, string Name, Measure Measure, LimitTable Table)
{
    public const string AnyTime = "any";

    public string Period { get; init; } = AnyTime;

    public Hours Hours { get; init; } = Hours.Always;

    /// <summary>The loudest time of this length in the period is averaged; zero takes the level while the machines work.</summary>
    public TimeSpan Over { get; init; }

    /// <summary>Whether each machine stays at its loudest place, and is not spread over its location.</summary>
    public bool AtWorst { get; init; }

    public MachineFilter Machines { get; init; } = MachineFilter.All;

    /// <summary>It holds only while one of these works.</summary>
    public MachineFilter While { get; init; } = MachineFilter.All;

    /// <summary>FTA's general assessment: the two loudest machines at full power, in the open, at the site's centre.</summary>
    public bool IsGeneral { get; init; }

    /// <summary>Levels are measured no nearer to a machine than this; for <see cref="Measure.Emission"/>, at this distance.</summary>
    public Length Distance { get; init; }

    /// <summary>Added to every figure, in dB.</summary>
    public double Allowance { get; init; }

    /// <summary>Where the ambient level is over the first figure, the limit rises to that level plus the second.</summary>
    public (double Over, double Plus)? Raise { get; init; }

    /// <summary>For a limit indoors, what the building takes off the level outside.</summary>
    public LimitTable? Reduction { get; init; }

    /// <summary>Whether it guards the structure, and so holds with nobody inside.</summary>
    public bool IsDamage { get; init; }

    public MonitorAction Flag { get; init; }

    /// <summary>What follows when it is exceeded.</summary>
    public string Action { get; init; } = "";

    /// <summary>What tells it from another limit of its set with the same name and period; empty where there is none.</summary>
    public string Qualifier { get; init; } = "";

    /// <summary>What is measured, in words, such as "8-hour Leq". It is the name too, unless the criteria give another.</summary>
    public string MetricName { get; init; } = Name;

    /// <summary>Its name, which with its set and period is unique.</summary>
    public string FullName => Qualifier.Length > 0 ? $"{Name} ({Qualifier})" : Name;

    /// <summary>Its set, name and period, which no other rule of a study shares.</summary>
    public string Title => $"{Set}, {FullName}" + (Period == AnyTime ? "" : $", {Period}");

    public bool IsNoise => Measure is not (Measure.Ppv or Measure.Lv);

    /// <summary>Whether it is on noise that has travelled through the scene. FTA's general assessment takes no account of what is in the way.</summary>
    public bool IsTraced => IsNoise && !IsGeneral;

    public bool IsMonthly => Measure is Measure.Ldn30 or Measure.Leq30;

    public bool IsForRooms => Measure is Measure.RoomLeq or Measure.RoomLowFrequency;

    public bool Counts(Machine machine) =>
        (IsNoise ? machine.Noise is not null : machine.Vibration is not null) && Machines.Counts(machine);

    /// <summary>Of a range, the upper end is the limit.</summary>
    public Limit LimitFor(Occupancy occupancy)
    {
        if (IsDamage ? occupancy.IsNoStructure : occupancy.IsEmpty)
            return new(null, "");
        var (figure, missing) = Find(Table, occupancy);
        if (figure is null)
            return new(null, missing);
        if (Reduction is not null && Find(Reduction, occupancy) is (null, var unknown))
            return new(null, unknown);
        double? ambient = occupancy.Ambient.In(Measure == Measure.Ldn30 ? "ldn" : Period);
        if (figure.IsOverAmbient)
            return new(ambient + figure.High + Allowance, ambient is null ? "no ambient level" : "");
        return new(
            Raise is var (over, plus) && ambient is { } level && level > over
                ? Math.Max(figure.High + Allowance, level + plus)
                : figure.High + Allowance,
            ""
        );
    }

    public Limit LimitFor(Machine machine)
    {
        var (figure, missing) = Table.Find(_ => machine.Type.Length > 0 ? [machine.Type] : []);
        return new(figure?.High + Allowance, missing);
    }

    public static (LimitValue? Figure, string Missing) Find(LimitTable table, Occupancy occupancy) =>
        table.Find(attribute =>
            attribute switch
            {
                "historic" => [occupancy.IsHistoric == true ? "yes" : "no"],
                "category" => occupancy is { Category: "", IsHistoric: true }
                    ? ["historic"]
                    : occupancy.Category.Split(
                        [',', ';', '/'],
                        StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries
                    ),
                "district" when occupancy.District.Length > 0 => [occupancy.District],
                _ => occupancy.Use.Length > 0 ? [occupancy.Use] : [],
            }
        );

    /// <summary>Each fixed limit, and whom it is for.</summary>
    public IEnumerable<(string Label, double Value)> Cases() =>
        Table
            .Cases()
            .Where(found => !found.Figure.IsOverAmbient)
            .Select(found => (found.Label, found.Figure.High + Allowance));

    /// <summary>A level that the tables show as equal to its limit is not over it.</summary>
    public bool IsOver(double level, double limit) =>
        Measure == Measure.Ppv ? level > limit * (1 + 1e-9) : level >= limit + 0.005;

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
}
