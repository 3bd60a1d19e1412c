using System.Text.Json.Nodes;
using NetTopologySuite.Geometries;
using NoiseVib.Projects.Loading;
using NoiseVib.Spatial;

namespace NoiseVib.Publishing.Viewer;

/// <summary>
/// What the page needs to go between the local frame and the coordinates that people paste. Degrees are counted from
/// the frame's centre, so a project can lie across the 180th meridian.
/// </summary>
internal static class ViewerProjection
{
    /// <summary>A larger error than this, in metres, gives a warning.</summary>
    private const double MaxError = 0.01;

    /// <summary>The area's edge curves in degrees, so it is cut into about this many parts of its diagonal.</summary>
    private const int EdgeDivisions = 16;

    /// <summary>The page's <c>world</c>, over an area of the frame. A local project has only a centre.</summary>
    public static JsonObject Fit(Project project, Envelope area)
    {
        var georeference = project.Georeference;
        var centre = georeference.FromFrame([default(Xy)], georeference.LonLatCrs)[0];
        var world = new JsonObject { ["centre"] = new JsonArray(centre.X, centre.Y) };
        if (georeference.LonLatCrs is null)
            return world;

        Xy ToOffset(Xy lonLat) => new(Math.IEEERemainder(lonLat.X - centre.X, 360), lonLat.Y - centre.Y);
        Xy ToLonLat(Xy offset) => new(Math.IEEERemainder(offset.X + centre.X, 360), offset.Y + centre.Y);
        Xy[] ToDegrees(Xy[] points) => [.. georeference.FromFrame(points, georeference.LonLatCrs).Select(ToOffset)];
        Xy[] ToFrame(Xy[] offsets) => georeference.ToFrame([.. offsets.Select(ToLonLat)], georeference.LonLatCrs);

        var edge = Planar.Densify(Planar.Factory.ToGeometry(area).Coordinates, area.Diameter / EdgeDivisions);
        var areaInDegrees = new Envelope(ToDegrees([.. edge.Select(Xy.Of)]).Select(point => point.ToCoordinate()));
        var toFrame = new ProjectionApproximation(areaInDegrees, ToFrame);
        if (toFrame.MaxError is > MaxError or double.NaN)
        {
            project.Notes.Warn(
                $"In the viewer, clicked and pasted points may be off by {toFrame.MaxError:0.00} m, "
                    + "as the datum's shift from WGS84 is uneven here. Addresses are exact."
            );
        }
        world["toFrame"] = toFrame.ToJson();
        world["toDegrees"] = new ProjectionApproximation(area, ToDegrees).ToJson();
        return world;
    }
}
