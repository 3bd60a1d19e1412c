using NoiseVib.Gis.Layers;
using NoiseVib.Gis.Text;
using NoiseVib.Projects.Basemaps;
using NoiseVib.Projects.Readings;
using NoiseVib.Projects.Scenarios;
using NoiseVib.Projects.Settings;
using NoiseVib.Projects.Styles;
using NoiseVib.Rasters;
using NoiseVib.Studies;

namespace NoiseVib.Projects.Loading;

/// <summary>A project file, read and checked.</summary>
/// <param name="Path">Its full path.</param>
/// <param name="Study">What it describes, in the local frame.</param>
/// <param name="Georeference">Converts between the local frame and the project's CRSs.</param>
/// <param name="Grid">The grid of its rasters.</param>
/// <param name="Notes">What was read and assumed.</param>
internal sealed record Project(string Path, Study Study, Georeference Georeference, CellGrid Grid, DiagnosticLog Notes)
{
    public MonitoringSettings Monitoring { get; init; } = new();

    public FigureSettings Figures { get; init; } = new();

    public IReadOnlyList<Basemap> Basemaps { get; init; } = [];

    /// <summary>What the vector layers are written as, besides GeoPackage and GeoJSON.</summary>
    public IReadOnlyList<VectorFormat> Formats { get; init; } = [];

    public Outreach Outreach { get; init; } = new();

    /// <summary>Reads further scenarios, such as the remedies that mitigation finds.</summary>
    public required ScenarioReader Scenarios { get; init; }

    public Theme Theme => Figures.Theme;
}
