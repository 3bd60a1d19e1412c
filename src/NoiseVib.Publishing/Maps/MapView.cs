using NetTopologySuite.Geometries;
using NoiseVib.Spatial;
using SkiaSharp;

namespace NoiseVib.Publishing.Maps;

/// <summary>What a map shows, and where on the page.</summary>
/// <param name="Frame">Its box on the page, in points.</param>
/// <param name="Centre">Its middle, in the result CRS.</param>
/// <param name="Scale">The 2,000 of 1:2,000, true on the ground.</param>
/// <param name="MetresPerUnit">The ground that one unit of the result CRS covers here.</param>
internal sealed record MapView(SKRect Frame, Xy Centre, double Scale, double MetresPerUnit)
{
    public const double MetresPerPoint = 0.0254 / 72;

    /// <summary>Units of the result CRS in a point of paper.</summary>
    public double Resolution => Scale * MetresPerPoint / MetresPerUnit;

    public Envelope Extent =>
        new(ToMap(new(Frame.Left, Frame.Top)).ToCoordinate(), ToMap(new(Frame.Right, Frame.Bottom)).ToCoordinate());

    public SKPoint ToPage(Xy place) =>
        new(
            (float)(Frame.MidX + (place.X - Centre.X) / Resolution),
            (float)(Frame.MidY - (place.Y - Centre.Y) / Resolution)
        );

    public SKPoint ToPage(Coordinate place) => ToPage(Xy.Of(place));

    public Xy ToMap(SKPoint point) => Centre + new Xy(point.X - Frame.MidX, Frame.MidY - point.Y) * Resolution;

    /// <summary>The points of paper that a length on the ground takes.</summary>
    public float Points(double metres) => (float)(metres / Scale / MetresPerPoint);
}
