using System.Reflection;
using System.Text.Json;
using System.Text.Json.Nodes;
using Json.Schema;
using NoiseVib.Gis.Layers;
using NoiseVib.Gis.Text;
using NoiseVib.Projects.Loading;
using NoiseVib.Projects.Values;

namespace NoiseVib.Tests.Docs;

/// <summary>Keeps <c>data/project.schema.json</c> true to the readers' own lists of keys.</summary>
public class SchemaTests
{
    private const string Layer = "LayerSource.Keys ";

    /// <summary>Each definition of the schema, and the lists that together are its keys.</summary>
    private static readonly Dictionary<string, string> Lists = new()
    {
        [""] = "ProjectReader.Keys",
        ["layer"] = Layer,
        ["column"] = "AttributeReader.Keys",
        ["building"] = Layer + "BuildingReader.Keys OccupancyReader.Keys",
        ["barrier"] = Layer + "SceneReader.BarrierKeys",
        ["ground"] = "SceneReader.GroundKeys",
        ["zone"] = Layer + "SceneReader.ZoneKeys",
        ["terrain"] = Layer + "TerrainReader.Keys",
        ["receiver"] = Layer + "ReceiverReader.Keys",
        ["ambient"] = "OccupancyReader.AmbientKeys",
        ["noise"] = "SettingsReader.NoiseKeys",
        ["vibration"] = "EmissionReader.SettingsKeys",
        ["grid"] = "GridReader.Keys",
        ["contours"] = "GridReader.ContourKeys",
        ["survey"] = "SettingsReader.SurveyKeys",
        ["notification"] = "NotificationReader.Keys OutreachReader.Keys",
        ["phaseNotification"] = "NotificationReader.PhaseKeys OutreachReader.PhaseKeys",
        ["plot"] = Layer + "NotificationReader.PlotKeys",
        ["contact"] = "OutreachReader.ContactKeys",
        ["deadlines"] = "OutreachReader.DeadlineKeys",
        ["templates"] = "OutreachReader.TemplateKeys",
        ["viewer"] = "OutreachReader.ViewerKeys",
        ["phase"] = "PhaseReader.Keys ScheduleReader.Keys",
        ["spell"] = "ScheduleReader.EntryKeys",
        ["machine"] = "PhaseReader.ItemKeys EquipmentTable.Keys",
        ["machineNoise"] = "NoiseEmissionReader.Keys",
        ["machineVibration"] = "VibrationEmissionReader.Keys",
        ["scenario"] = "ScenarioReader.Keys",
        ["scenarioPhase"] = "ScenarioReader.PhaseKeys",
        ["change"] = "PhaseEditor.Keys",
        ["criterion"] = "CriteriaReader.Keys",
        ["room"] = "RoomReader.Keys",
        ["element"] = "RoomReader.FacadeKeys",
        ["surface"] = "RoomReader.SurfaceKeys",
        ["monitors"] = "CriteriaReader.MonitorKeys",
        ["monitoring"] = "MonitoringReader.Keys",
        ["loggerColumns"] = "LoggerColumns.Keys",
        ["placement"] = "MonitoringReader.PlacementKeys",
        ["figures"] = "FigureReader.Keys",
        ["basemap"] = Layer + "BasemapReader.TileKeys BasemapReader.RasterKeys BasemapReader.VectorKeys",
    };

    /// <summary>Lists of keys in files other than the project.</summary>
    private static readonly string[] Elsewhere = ["CriteriaFile.Keys", "CriteriaFile.LimitKeys"];

    private static readonly Dictionary<string, IReadOnlyList<string>> Readers = typeof(ProjectReader)
        .Assembly.GetTypes()
        .Concat(typeof(LayerSource).Assembly.GetTypes())
        .SelectMany(type => type.GetProperties(BindingFlags.Public | BindingFlags.Static))
        .Where(property =>
            property.Name.EndsWith("Keys", StringComparison.Ordinal)
            && property.PropertyType == typeof(IReadOnlyList<string>)
        )
        .ToDictionary(
            property => $"{property.DeclaringType.Name}.{property.Name}",
            property => (IReadOnlyList<string>)property.GetValue(null)
        );

    private static readonly string Text = File.ReadAllText(Path.Join(Sandbox.Repository, "data/project.schema.json"));

    private static readonly JsonSchema Schema = JsonSchema.FromText(Text);

    [Fact]
    public void The_schema_has_each_readers_keys_and_no_others() => Assert.All(Lists, pair =>
        {
            var root = JsonNode.Parse(Text);
            Assert.Equal(
                pair.Value.Split(' ', StringSplitOptions.RemoveEmptyEntries)
                    .SelectMany(list => Readers[list])
                    .Distinct()
                    .Order(),
                (pair.Key.Length == 0 ? root : root["definitions"][pair.Key])["properties"]
                    .AsObject()
                    .Select(property => property.Key)
                    .Order()
            );
        });

    [Fact]
    public void No_readers_list_is_left_out() =>
        Assert.Empty(Readers.Keys.Except(Lists.Values.SelectMany(lists => lists.Split(' '))).Except(Elsewhere));

    [Fact]
    public void Every_example_fits_the_schema() =>
        Assert.All(
            Directory.GetFiles(
                Path.Join(Sandbox.Repository, "data/examples"),
                "project.yaml",
                SearchOption.AllDirectories
            ),
            path => Assert.True(Fits(File.ReadAllText(path)))
        );

    [Theory]
    [InlineData("name: no phases")]
    [InlineData("phases: [{equipment: [{typ: crane}]}]")]
    [InlineData("phases: [{equipment: a.csv}]\nbuildings: {file: a.shp, height: {feild: h}}")]
    [InlineData("phases: [{equipment: a.csv}]\nnoise: {method: loud}")]
    public void A_mistake_does_not(string yaml) => Assert.False(Fits(yaml));

    internal static bool Fits(string yaml) =>
        Schema.Evaluate(JsonSerializer.SerializeToElement(ToJson(Yaml.Parse(yaml, "project.yaml")))).IsValid;

    private static JsonNode ToJson(Node node) =>
        node.IsMapping
            ? new JsonObject(node.Entries.Select(entry => KeyValuePair.Create(entry.Key, ToJson(entry.Value))))
        : node.IsList ? new JsonArray([.. node.Items.Select(ToJson)])
        : double.TryParse(node.Text, out double number) ? number
        : bool.TryParse(node.Text, out bool flag) ? flag
        : node.Text;
}
