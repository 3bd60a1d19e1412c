using NetTopologySuite.Geometries;
using NoiseVib.Gis.Layers;
using NoiseVib.Noise;
using NoiseVib.Projects.Loading;

namespace NoiseVib.Workspaces.Results;

/// <summary>
/// What a project describes, with every default filled in. Its geometries are the workspace's own, in metres, so do not
/// change them.
/// </summary>
public sealed class StudyOutline
{
    private readonly Georeference georeference;

    internal StudyOutline(Project project)
    {
        georeference = project.Georeference;
        var study = project.Study;
        Name = study.Name;
        Crs = georeference.Name;
        CrsCode = georeference.ResultCrs?.Code ?? "";
        Phases = [.. study.Phases.Select(phase => new PhaseOutline(phase))];
        Receivers = study.Receivers;
        Noise = study.Noise;
    }

    /// <summary>The project's name.</summary>
    public string Name { get; }

    /// <summary>The name of the results' coordinate reference system, or <c>local</c>.</summary>
    public string Crs { get; }

    /// <summary>Its code, such as <c>EPSG:2263</c>; empty if it has none.</summary>
    public string CrsCode { get; }

    /// <summary>The phases, in the project's order.</summary>
    public IReadOnlyList<PhaseOutline> Phases { get; }

    /// <summary>The named receivers.</summary>
    public IReadOnlyList<Receiver> Receivers { get; }

    /// <summary>The method for noise, and its options.</summary>
    public NoiseSettings Noise { get; }

    /// <summary>A copy of one of the engine's geometries in the results' CRS.</summary>
    public Geometry ToResultCrs(Geometry geometry) =>
        georeference.ToResult(geometry ?? throw new ArgumentNullException(nameof(geometry)));
}
