using System.Globalization;
using System.Text;
using System.Xml;
using System.Xml.Linq;
using NoiseVib.Gis.Layers;
using NoiseVib.Gis.Text;
using NoiseVib.Threading;

namespace NoiseVib.Gis.Formats;

/// <summary>
/// Reads XML with no schema, entity or link followed. Prefixes are dropped from names, since exporters often leave one
/// undeclared and each version of a format has its own namespace.
/// </summary>
internal static class XmlFile
{
    /// <summary>Elements are walked by recursion. Real files are not a quarter as deep.</summary>
    private const int MaxDepth = 200;

    /// <summary>The root element comes within this many bytes, after any licence text.</summary>
    private const int HeadBytes = 1 << 16;

    /// <summary>The name of the root element; null if the file is not XML.</summary>
    public static string? RootName(string path)
    {
        using var text = new StreamReader(new MemoryStream(TextFile.ReadHead(path, HeadBytes)));
        using var reader = Configure(new XmlTextReader(new StringReader(text.ReadToEnd().TrimStart())));
        try
        {
            return reader.MoveToContent() == XmlNodeType.Element ? LocalName(reader) : null;
        }
        catch (XmlException)
        {
            return null;
        }
    }

    /// <summary>The outermost elements with some names, one at a time, so a large file is not held whole.</summary>
    public static IEnumerable<XElement> Elements(string path, LayerSource source, Func<string, bool> isWanted)
    {
        using var text = OpenText(path, source);
        using var reader = Configure(new XmlTextReader(text));
        XElement? Next()
        {
            try
            {
                while (reader.Read())
                {
                    Cancellation.ThrowIfRequested();
                    if (reader.NodeType == XmlNodeType.Element && isWanted(LocalName(reader)))
                        return ReadElement(reader);
                }
                return null;
            }
            catch (XmlException fault)
            {
                throw VectorReader.Damaged(source, fault.Message);
            }
        }

        while (Next() is { } element)
            yield return element;
    }

    /// <summary>The text of a child element; empty if there is none.</summary>
    public static string Child(this XElement element, string name) => element.Element(name)?.Value.Trim() ?? "";

    /// <summary>The value of an attribute; empty if there is none.</summary>
    public static string Attr(this XElement element, string name) => element.Attribute(name)?.Value ?? "";

    /// <summary>NaN for anything but a finite number.</summary>
    public static double Number(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
        && double.IsFinite(value)
            ? value
            : double.NaN;

    /// <summary>The metres in GML's unit of measure, which is a symbol or a URN; null if it is no length.</summary>
    public static double? MetresIn(string uom) =>
        Quantity.KnownLengthUnit(
            uom.Split(':', '#', '/')[^1] switch
            {
                "9001" => "m",
                "9002" or "9003" => "ft",
                var symbol => symbol,
            }
        );

    /// <summary>The encoding is that of a byte order mark, the project or the declaration, or else UTF-8.</summary>
    private static StreamReader OpenText(string path, LayerSource source)
    {
        byte[] head = TextFile.ReadHead(path, HeadBytes);
        var wide = TextFile.DetectUnicode(head) is (UnicodeEncoding or UTF32Encoding) and var found ? found : null;
        var encoding = wide ?? source.Encoding ?? DeclaredEncoding(head) ?? Encoding.UTF8;
        var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        var text = new StreamReader(file, encoding);
        // Nothing may come before the declaration, but a blank line often does.
        while (text.Peek() is ' ' or '\t' or '\r' or '\n')
            text.Read();
        return text;
    }

    private static Encoding? DeclaredEncoding(byte[] head)
    {
        string declaration = Encoding.Latin1.GetString(head).Split('>', 2)[0];
        if (declaration.Split("encoding", 2) is not [_, var rest] || rest.Split('"', '\'') is not [_, var name, ..])
            return null;
        // A file that is truly in UTF-16 could not have been read this far.
        return CodePages.Find(name) is { } encoding and not UnicodeEncoding ? encoding : null;
    }

    private static XmlTextReader Configure(XmlTextReader reader)
    {
        reader.Namespaces = false;
        reader.DtdProcessing = DtdProcessing.Ignore;
        reader.XmlResolver = null;
        reader.EntityHandling = EntityHandling.ExpandEntities;
        reader.WhitespaceHandling = WhitespaceHandling.None;
        return reader;
    }

    private static string LocalName(XmlReader reader) =>
        reader.Name[(reader.Name.LastIndexOf(':') + 1)..] is { Length: > 0 } name ? name : "_";

    private static XElement ReadElement(XmlReader reader)
    {
        Cancellation.ThrowIfRequested();
        if (reader.Depth > MaxDepth)
            throw new XmlException($"its elements are nested more than {MaxDepth} deep");
        var element = new XElement(LocalName(reader));
        bool isEmpty = reader.IsEmptyElement;
        while (reader.MoveToNextAttribute())
        {
            if (!reader.Name.StartsWith("xmlns", StringComparison.Ordinal))
                element.SetAttributeValue(LocalName(reader), reader.Value);
        }
        while (!isEmpty && reader.Read() && reader.NodeType != XmlNodeType.EndElement)
        {
            if (reader.NodeType == XmlNodeType.Element)
                element.Add(ReadElement(reader));
            else if (reader.NodeType is XmlNodeType.Text or XmlNodeType.CDATA)
                element.Add(new XText(reader.Value));
        }
        return element;
    }
}
