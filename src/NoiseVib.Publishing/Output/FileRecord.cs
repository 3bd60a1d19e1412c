using System.Text.Json;
using System.Text.Json.Nodes;
using NoiseVib.Gis.Export;

namespace NoiseVib.Publishing.Output;

/// <summary>The files that one command wrote, with their hashes: <c>run.json</c>, or a side job's record.</summary>
/// <param name="Files">Each file, by its path within the results folder.</param>
/// <param name="Phases">The phases that have results; none for a side job.</param>
/// <param name="Parts">The parts that have results; none for a side job.</param>
internal sealed record FileRecord(Dictionary<string, FileRecord.Entry> Files, string[] Phases, string[] Parts)
{
    /// <summary>The key under which a record lists its files.</summary>
    public const string Key = "made_from";

    /// <summary>Null if there is no such file, or it is not a record.</summary>
    public static FileRecord? Read(string? path)
    {
        try
        {
            // A named pipe also has a length of 0, and opening one would wait for a writer.
            if (path is null || new FileInfo(path).Length == 0)
                return null;
            if (JsonNode.Parse(File.ReadAllText(path)) is not JsonObject json || json[Key] is not JsonObject files)
                return null;
            var entries = files.ToDictionary(file => file.Key, file => Entry.FromJson(file.Value));
            return new FileRecord(entries, Texts(json["phases"]), Texts(json["parts"]));
        }
        catch (Exception fault) when (fault is JsonException or InvalidOperationException or ArgumentException)
        {
            return null;
        }
    }

    public static JsonObject ToJson(IEnumerable<KeyValuePair<string, Entry>> files) =>
        new(files.Select(file => KeyValuePair.Create(file.Key, (JsonNode?)file.Value.ToJson())));

    private static string[] Texts(JsonNode? list) => [.. (list?.AsArray() ?? []).Select(item => $"{item}")];

    /// <summary>One file, by its SHA-256.</summary>
    internal sealed record Entry(string Hash)
    {
        /// <summary>One hash of all the inputs that a run made it from.</summary>
        public string InputsHash { get; init; } = "";

        /// <summary>For a GeoPackage, its <see cref="GeoPackageHash"/>.</summary>
        public string ContentHash { get; init; } = "";

        /// <summary>For a GeoPackage, the <see cref="InputsHash"/> of each layer.</summary>
        public Dictionary<string, string> Layers { get; init; } = [];

        public static Entry FromJson(JsonNode? json)
        {
            var layers = json?["layers"]?.AsObject() ?? [];
            return new Entry($"{json?["sha256"]}")
            {
                InputsHash = $"{json?["inputs"]}",
                ContentHash = $"{json?["content_sha256"]}",
                Layers = layers.ToDictionary(layer => layer.Key, layer => $"{layer.Value}"),
            };
        }

        public JsonObject ToJson()
        {
            var json = new JsonObject();
            if (InputsHash.Length > 0)
                json["inputs"] = InputsHash;
            json["sha256"] = Hash;
            if (ContentHash.Length > 0)
                json["content_sha256"] = ContentHash;
            var layers = Layers.Select(layer => KeyValuePair.Create(layer.Key, (JsonNode?)layer.Value));
            if (Layers.Count > 0)
                json["layers"] = new JsonObject(layers);
            return json;
        }
    }
}
