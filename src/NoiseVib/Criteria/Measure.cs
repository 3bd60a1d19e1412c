namespace NoiseVib.Criteria;

/// <summary>What a limit is set on.</summary>
internal enum Measure
{
    Leq,
    L10,
    Lmax,

    /// <summary>Ldn over the worst 30 consecutive days.</summary>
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
