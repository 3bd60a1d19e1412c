using NetTopologySuite.Geometries;
using NoiseVib.Units;
using NoiseVib.Zones;

namespace NoiseVib.Workspaces.Results;

/// <summary>An address to write to or, where there is none, a place to deliver to by hand.</summary>
public sealed class NotifiedPlace
{
    internal NotifiedPlace(NotificationEntry entry, Geometry geometry)
    {
        Id = entry.Nearest.Id;
        Address = entry.Address;
        Geometry = geometry;
        Distance = entry.Distance;
        Phases = [.. entry.Phases.Select(phase => phase.Name)];
    }

    /// <summary>The id of its building, address point or parcel.</summary>
    public string Id { get; }

    /// <summary>Its address; empty if it has none.</summary>
    public string Address { get; }

    /// <summary>Its footprint, point or parcel, in the results' CRS.</summary>
    public Geometry Geometry { get; }

    /// <summary>How far it is from the work.</summary>
    public Length Distance { get; }

    /// <summary>The phases that it is told of.</summary>
    public IReadOnlyList<string> Phases { get; }
}
