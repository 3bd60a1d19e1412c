using NoiseVib.Equipment;
using NoiseVib.Units;
using NoiseVib.Workspaces.Explaining;

namespace NoiseVib.Workspaces.Results;

/// <summary>One machine's vibration at a receiver.</summary>
public sealed class VibrationContribution
{
    internal VibrationContribution(VibrationAtDistance source)
    {
        Machine = source.Machine;
        Distance = source.Distance;
        Ppv = source.Ppv;
        IsVibrationOutOfRange = source.IsOutOfRange;
    }

    /// <summary>The machine.</summary>
    public Machine Machine { get; }

    /// <summary>From the nearest place that it can reach, in plan.</summary>
    public Length Distance { get; }

    /// <summary>The PPV of one such machine.</summary>
    public Velocity Ppv { get; }

    /// <summary>Whether the vibration is from under 3 m, where its law does not hold.</summary>
    public bool IsVibrationOutOfRange { get; }
}
