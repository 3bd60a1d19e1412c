using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using NoiseVib.Gis.Gdal;
using NoiseVib.Gis.Layers;
using NoiseVib.Gis.Text;

namespace NoiseVib.Gis.Formats;

/// <summary>Reads the features of a GDAL layer, with every field as text.</summary>
internal sealed partial class FieldReader
{
    /// <summary>How much of a GeoJSON file is searched for a numeric id.</summary>
    private const int JsonSampleBytes = 1 << 16;

    private readonly int[] types;
    private readonly Encoding? encoding;

    /// <summary><paramref name="encoding"/> is that of text which GDAL does not turn into UTF-8.</summary>
    public FieldReader(nint layer, string path, Encoding? encoding)
    {
        this.encoding = encoding is UTF8Encoding ? null : encoding;
        nint definition = Native.OGR_L_GetLayerDefn(layer);
        var numbers = Enumerable.Range(0, Native.OGR_FD_GetFieldCount(definition));
        nint[] fields = [.. numbers.Select(i => Native.OGR_FD_GetFieldDefn(definition, i))];
        types = [.. fields.Select(Native.OGR_Fld_GetType)];
        GdalNames = [.. fields.Select(field => Decode(Native.OGR_Fld_GetNameRef(field)))];
        Names = FindIdName(layer, path, GdalNames) is { } id ? [.. GdalNames, id] : GdalNames;
    }

    /// <summary>The fields that GDAL lists.</summary>
    public string[] GdalNames { get; }

    /// <summary>Those, and then the feature's id if users see it as a field.</summary>
    public string[] Names { get; }

    /// <summary>Whether any text so far was not UTF-8.</summary>
    public bool HasGuessedEncoding { get; private set; }

    public Feature Read(FeatureHandle feature)
    {
        string id = Native.OGR_F_GetFID(feature).ToString(CultureInfo.InvariantCulture);
        var geometry = Wkb.Read(feature);
        var values = new string[Names.Length];
        for (int i = 0; i < values.Length; i++)
            values[i] = i < GdalNames.Length ? ReadValue(feature, i) : id;
        return new Feature(id, geometry, values);
    }

    /// <summary>Only what a filter needs of a feature.</summary>
    public Feature Read(FeatureHandle feature, HashSet<int> columns, bool withGeometry)
    {
        string id = Native.OGR_F_GetFID(feature).ToString(CultureInfo.InvariantCulture);
        var values = new string[Names.Length];
        foreach (int i in columns)
            values[i] = i < GdalNames.Length ? ReadValue(feature, i) : id;
        return new Feature(id, withGeometry ? Wkb.Read(feature) : null, values);
    }

    private static string? FindIdName(nint layer, string path, string[] fields)
    {
        // A GeoPackage keeps its primary key out of the ordinary fields.
        string key = Native.Text(Native.OGR_L_GetFIDColumn(layer));
        if (key.Length > 0 && !fields.Contains(key))
            return key;

        // GDAL makes a GeoJSON feature's own id a field only where it is text.
        bool isJson = Path.GetExtension(path).Contains("json", StringComparison.OrdinalIgnoreCase);
        if (!isJson || fields.Contains("id", StringComparer.OrdinalIgnoreCase))
            return null;
        return NumericId().IsMatch(Encoding.UTF8.GetString(TextFile.ReadHead(path, JsonSampleBytes))) ? "id" : null;
    }

    private string ReadValue(FeatureHandle feature, int field)
    {
        if (Native.OGR_F_IsFieldSetAndNotNull(feature, field) == 0)
            return "";
        return types[field] switch
        {
            Native.FieldReal => TextFormat.AllDigits(Native.OGR_F_GetFieldAsDouble(feature, field)),
            Native.FieldStringList => ReadList(feature, field),
            _ => FieldValue.WithPlainList(Decode(Native.OGR_F_GetFieldAsString(feature, field))),
        };
    }

    /// <summary>One list among a column's values makes GDAL give them all as lists.</summary>
    private unsafe string ReadList(FeatureHandle feature, int field)
    {
        var items = new List<string>();
        for (nint* item = Native.OGR_F_GetFieldAsStringList(feature, field); item != null && *item != 0; item++)
            items.Add(Decode(*item));
        return FieldValue.Join(items);
    }

    /// <summary>GDAL passes on a file's bytes unchanged where nothing says what their encoding is.</summary>
    private unsafe string Decode(nint text)
    {
        var bytes = MemoryMarshal.CreateReadOnlySpanFromNullTerminated((byte*)text);
        if (encoding is not null)
            return TextFile.Tidy(encoding.GetString(bytes));
        bool isUtf8 = Utf8.IsValid(bytes);
        HasGuessedEncoding |= !isUtf8;
        return TextFile.Tidy(isUtf8 ? Encoding.UTF8.GetString(bytes) : TextFile.DecodeByGuess(bytes));
    }

    [GeneratedRegex("\"id\"\\s*:\\s*[0-9]")]
    private static partial Regex NumericId();
}
