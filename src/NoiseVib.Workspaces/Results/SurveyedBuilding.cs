using NetTopologySuite.Geometries;
using NoiseVib.Units;
using NoiseVib.Zones;

namespace NoiseVib.Workspaces.Results;

/// <summary>A building to survey, and why.</summary>
public sealed class SurveyedBuilding
{
    internal SurveyedBuilding(SurveyEntry entry, Geometry footprint)
    {
        Id = entry.Building.Id;
        Address = entry.Building.Address;
        Footprint = footprint;
        Distance = entry.Distance;
        Ppv = entry.Worst?.Levels.Ppv;
        IsVibrationOutOfRange = entry.Worst is { Levels.IsOutOfRange: true };
        Reason = entry.Reason;
    }

    /// <summary>Its id.</summary>
    public string Id { get; }

    /// <summary>Its address; empty if it has none.</summary>
    public string Address { get; }

    /// <summary>Its footprint, in the results' CRS.</summary>
    public Geometry Footprint { get; }

    /// <summary>From the machine or, where only its nearness lists it, from the site.</summary>
    public Length Distance { get; }

    /// <summary>Its highest PPV; null if no machine vibrates.</summary>
    public Velocity? Ppv { get; }

    /// <summary>Whether the vibration is from under 3 m, where its law does not hold.</summary>
    public bool IsVibrationOutOfRange { get; }

    /// <summary>Why it is listed, in words.</summary>
    public string Reason { get; }
}
