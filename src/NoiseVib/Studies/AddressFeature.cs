using NetTopologySuite.Geometries;

namespace NoiseVib.Studies;

/// <summary>An address point or a parcel. Its address may be empty.</summary>
internal sealed record AddressFeature(string Id, string Kind, Geometry Geometry, string Address)
{
    public const string OfAddress = "address";
    public const string OfParcel = "parcel";
    public const string OfBuilding = "building";

    /// <summary>What the data gives for an address, where no letter would arrive by that. Else empty.</summary>
    public string UnusableAddress { get; init; } = "";

    /// <summary>The town and postcode.</summary>
    public string Locality { get; init; } = "";

    /// <summary>
    /// Whom a letter is addressed to. It is for letters and labels only, and never goes into public results.
    /// </summary>
    public string Recipient { get; init; } = "";
}
