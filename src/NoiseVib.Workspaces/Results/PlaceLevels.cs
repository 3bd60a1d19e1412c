using NetTopologySuite.Geometries;
using NoiseVib.Assessment;
using NoiseVib.Noise;
using NoiseVib.Vibration;

namespace NoiseVib.Workspaces.Results;

/// <summary>The levels of one phase at a receiver or a building: a row of their CSV files.</summary>
public sealed class PlaceLevels
{
    internal PlaceLevels(AssessmentTarget target, Geometry geometry, PhaseLevels levels)
    {
        Id = target.Id;
        Address = target.Address;
        Geometry = geometry;
        Phase = levels.Phase.Name;
        Noise = levels.Noise;
        Vibration = levels.Vibration;
        IsVibrationOutOfRange = levels.Vibration is { IsOutOfRange: true };
    }

    /// <summary>The receiver's or the building's id.</summary>
    public string Id { get; }

    /// <summary>Its address; empty if it has none.</summary>
    public string Address { get; }

    /// <summary>Its point or footprint, in the results' CRS.</summary>
    public Geometry Geometry { get; }

    /// <summary>The phase's name.</summary>
    public string Phase { get; }

    /// <summary>At a building, that of its loudest façade point. Null if nobody is there, or it is silent.</summary>
    public NoiseLevels? Noise { get; }

    /// <summary>At a building, that of its nearest point. Null if no machine vibrates.</summary>
    public VibrationLevels? Vibration { get; }

    /// <summary>Whether the vibration is from under 3 m, where its law does not hold.</summary>
    public bool IsVibrationOutOfRange { get; }
}
