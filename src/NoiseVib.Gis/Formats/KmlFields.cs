using System.Net;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using NoiseVib.Gis.Layers;

namespace NoiseVib.Gis.Formats;

/// <summary>The fields of a KML placemark. Those that GDAL also gives have the same names here.</summary>
internal static partial class KmlFields
{
    /// <summary>Each field's name, and the element that holds it.</summary>
    private static readonly (string Field, string Element)[] Standard =
    [
        ("Name", "name"),
        ("description", "description"),
        ("address", "address"),
        ("snippet", "Snippet"),
        ("timestamp", "when"),
        ("begin", "begin"),
        ("end", "end"),
        ("altitudeMode", "altitudeMode"),
        ("tessellate", "tessellate"),
        ("extrude", "extrude"),
        ("drawOrder", "drawOrder"),
    ];

    /// <summary>A name that is a standard one but for its case becomes that, so neither hides the other.</summary>
    public static string NameFor(string name) =>
        Standard
            .Select(each => each.Field)
            .FirstOrDefault(field => field.Equals(name, StringComparison.OrdinalIgnoreCase), name);

    public static List<KeyValuePair<string, string>> Read(XElement placemark, string folder)
    {
        var fields = new List<KeyValuePair<string, string>>();
        void Add(string name, string value)
        {
            if (name.Length > 0)
                fields.Add(new(NameFor(name), FieldValue.WithPlainList(value.Trim())));
        }

        foreach (var data in placemark.Descendants("SimpleData"))
            Add(data.Attr("name"), data.Value);
        foreach (var data in placemark.Descendants("Data"))
            Add(data.Attr("name"), data.Child("value"));
        // ArcGIS writes a feature's fields only as a table in its description.
        if (fields.Count == 0)
        {
            foreach (Match row in TableRow().Matches(placemark.Child("description")))
                Add(CellText(row.Groups["name"]), CellText(row.Groups["value"]));
        }
        foreach (var (field, element) in Standard)
        {
            if (placemark.Descendants(element).FirstOrDefault() is { } found)
                Add(field, found.Value);
        }
        Add("visibility", placemark.Child("visibility") is "0" or "false" ? "0" : "1");
        if (!fields.Exists(field => field.Key.Equals("folder", StringComparison.OrdinalIgnoreCase)))
            Add("folder", folder);
        return fields;
    }

    private static string CellText(Group cell) =>
        WebUtility.HtmlDecode(cell.Value).Trim() is var text and not "<Null>" ? text : "";

    [GeneratedRegex(
        @"<tr[^<>]*>\s*<t[dh][^<>]*>(?<name>[^<]*)</t[dh]>\s*<td[^<>]*>(?<value>[^<]*)</td>\s*</tr>",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex TableRow();
}
