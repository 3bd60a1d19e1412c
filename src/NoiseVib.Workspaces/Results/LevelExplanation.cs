using NoiseVib.Noise;
using NoiseVib.Vibration;
using NoiseVib.Workspaces.Explaining;

namespace NoiseVib.Workspaces.Results;

/// <summary>Every term behind the levels at one receiver or building, in one phase.</summary>
public sealed class LevelExplanation
{
    internal LevelExplanation(ReceiverExplanation detail)
    {
        Detail = detail;
        var noise = detail.Noise;
        Id = detail.Id;
        Phase = detail.Phase.Name;
        Noise = noise.Levels;
        NoiseSources =
        [
            .. noise.Machines.Concat(noise.Others).Select(share => new NoiseContribution(share, noise.ShareOf(share))),
        ];
        Vibration = detail.Vibration;
        VibrationSources = [.. detail.VibrationSources.Select(source => new VibrationContribution(source))];
    }

    /// <summary>The receiver's or the building's id.</summary>
    public string Id { get; }

    /// <summary>The phase's name.</summary>
    public string Phase { get; }

    /// <summary>The noise; for a building, at the façade point with the highest Leq.</summary>
    public NoiseLevels Noise { get; }

    /// <summary>Each noisy machine: first those of the loudest set that works at once, loudest first.</summary>
    public IReadOnlyList<NoiseContribution> NoiseSources { get; }

    /// <summary>The vibration; null if no machine vibrates.</summary>
    public VibrationLevels? Vibration { get; }

    /// <summary>Each vibrating machine, strongest first.</summary>
    public IReadOnlyList<VibrationContribution> VibrationSources { get; }

    internal ReceiverExplanation Detail { get; }
}
