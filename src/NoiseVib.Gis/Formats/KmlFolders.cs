using System.Xml.Linq;
using NoiseVib.Gis.Layers;
using NoiseVib.Gis.Text;

namespace NoiseVib.Gis.Formats;

/// <summary>The folders of a KML file, and which of them <c>layer</c> names.</summary>
internal sealed class KmlFolders(XElement root, string fileName)
{
    private readonly List<XElement> folders = [.. root.DescendantsAndSelf().Where(IsFolder)];
    private readonly Dictionary<XElement, string> knownNames = [];

    /// <summary>The placemarks, links and overlays of the chosen folders.</summary>
    public List<XElement> Choose(LayerSource source, DiagnosticLog notes)
    {
        var filled = folders.FindAll(folder => folder.Elements("Placemark").Any());
        if (source.LayerOrSheet is not { } wanted)
        {
            _ = source.ChooseLayer(Names(filled));
            return [.. filled.SelectMany(folder => folder.Elements())];
        }

        var named = Find(wanted.Text);
        if (named.Count == 0)
        {
            string[] names = Names(folders.Where(folder => folder.Descendants("Placemark").Any()));
            named = Find(names[source.ChooseLayer(names)]);
        }
        // The document has the name of the file or the job, which its main folder often has too.
        if (named is [var outer, _, ..] && IsDocument(outer) && !filled.Contains(outer))
            named.RemoveAt(0);
        var chosen = named.SelectMany(WithSubfolders).Distinct().ToList();
        var read = filled.Intersect(chosen).ToList();
        if (read.Count > 1)
            notes.Notice(
                $"{source.Name}: \"{wanted.Text}\" takes in {read.Count} folders: "
                    + $"{TextFormat.List(read.Select(PathOf))}."
            );
        if (named.Exists(IsDocument) && filled.Except(chosen).ToList() is [_, ..] others)
            notes.Notice(
                $"{source.Name}: \"{wanted.Text}\" is the whole document, so only the placemarks that are in no folder "
                    + $"are read. Its folders are layers of their own: {TextFormat.List(Names(others))}."
            );
        return [.. chosen.SelectMany(folder => folder.Elements())];
    }

    public string NameOfFolder(XElement placemark) => NameOf(placemark.Parent ?? root);

    /// <summary>The fields of a placemark's schema, some of which may never be filled in.</summary>
    public IEnumerable<string> SchemaFields(XElement placemark)
    {
        string[] ids = [.. placemark.Descendants("SchemaData").Select(data => data.Attr("schemaUrl").TrimStart('#'))];
        return root.Descendants("Schema")
            .Where(schema => ids.Contains(schema.Attr("id")))
            .Elements("SimpleField")
            .Select(field => KmlFields.NameFor(field.Attr("name")));
    }

    private static bool IsFolder(XElement element) =>
        element.Name.LocalName is "Folder" or "Document"
        || (element.Name != "Placemark" && element.Elements("Placemark").Any());

    private static bool IsDocument(XElement folder) => folder.Name != "Folder" && !folder.Ancestors().Any(IsFolder);

    /// <summary>The document's name is the only way to choose its loose placemarks, such as the site.</summary>
    private static IEnumerable<XElement> WithSubfolders(XElement folder) =>
        IsDocument(folder) && folder.Elements("Placemark").Any()
            ? [folder]
            : folder.DescendantsAndSelf().Where(IsFolder);

    private string[] Names(IEnumerable<XElement> some) =>
        [.. some.Select(NameOf).Distinct(StringComparer.OrdinalIgnoreCase)];

    private string NameOf(XElement folder)
    {
        if (!knownNames.TryGetValue(folder, out string? name))
            knownNames[folder] = name = ReadName(folder);
        return name;
    }

    private string ReadName(XElement folder)
    {
        if (TextFile.Tidy(folder.Child("name")) is { Length: > 0 } name)
            return name;
        return folder.Ancestors().Any(IsFolder) ? $"Layer{folders.IndexOf(folder)}" : fileName;
    }

    private string PathOf(XElement folder)
    {
        var steps = folder.AncestorsAndSelf().Where(each => IsFolder(each) && (each == folder || !IsDocument(each)));
        return string.Join('/', steps.Reverse().Select(NameOf));
    }

    /// <summary>By name, by a path such as "North/Buildings", or as GDAL numbers twins: "Buildings (#2)".</summary>
    private List<XElement> Find(string wanted)
    {
        const StringComparison AnyCase = StringComparison.OrdinalIgnoreCase;
        var named = folders.FindAll(folder => NameOf(folder).Equals(wanted, AnyCase));
        if (named.Count == 0)
            named = folders.FindAll(folder => $"/{PathOf(folder)}".EndsWith($"/{wanted}", AnyCase));
        if (named.Count > 0)
            return named;
        return
        [
            .. folders
                .GroupBy(NameOf)
                .SelectMany(twins => twins.Where((_, i) => $"{twins.Key} (#{i + 1})".Equals(wanted, AnyCase))),
        ];
    }
}
