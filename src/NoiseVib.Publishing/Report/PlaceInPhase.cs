using NoiseVib.Assessment;
using NoiseVib.Publishing.Figures;

namespace NoiseVib.Publishing.Report;

/// <summary>A building's or receiver's levels in one phase.</summary>
internal sealed record PlaceInPhase(TargetAssessment Place, PhaseLevels Levels)
{
    public string Name => Wording.Name(Place.Target);

    public string NameInSentence => Wording.NameInSentence(Place.Target);

    public double Leq => Levels.Noise?.Leq ?? double.NegativeInfinity;

    /// <summary>In metres per second.</summary>
    public double Ppv => Levels.Vibration?.Ppv.MetresPerSecond ?? 0;

    public bool HasNoise => double.IsFinite(Leq);

    public bool HasVibration => Ppv > 0;
}
