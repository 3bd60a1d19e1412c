using System.Xml.Linq;
using NoiseVib.Gis.Gdal;
using NoiseVib.Gis.Layers;
using NoiseVib.Gis.Text;

namespace NoiseVib.Gis.Formats;

/// <summary>
/// Reads KML. GDAL's two drivers differ from each other, make each folder a layer with no link to its parent, drop the
/// fields of a second schema, and do not give the altitude mode inside a MultiGeometry.
/// </summary>
internal static class KmlFile
{
    private const int MaxListed = 5;

    public static Layer Read(string path, LayerSource source, DiagnosticLog notes)
    {
        var root = new XElement("file", ReadRoot(path, source, notes));
        var folders = new KmlFolders(root, Path.GetFileNameWithoutExtension(path));
        string[] links = [.. root.Descendants("NetworkLink").Select(TargetOf)];
        const string LinkAdvice = "Open the link in Google Earth, and save what it shows as KML.";
        if (links.Length > 0 && !root.Descendants("Placemark").Any())
            throw source.Node.Mistake(
                $"{source.Name} holds no features, only a network link to {links[0]}, which is not followed. "
                    + LinkAdvice
            );
        if (!root.Descendants("Placemark").Any())
            throw source.Node.Mistake($"{source.Name} has no placemarks. Save it again with its points and shapes.");

        var items = folders.Choose(source, notes);
        var placemarks = items.FindAll(item => item.Name == "Placemark");
        // With no folder named, the whole file is meant.
        if (source.LayerOrSheet is not null)
            links = [.. items.Where(item => item.Name == "NetworkLink").Select(TargetOf)];
        if (links.Length > 0)
            notes.Warn(
                $"{source.Name} has {TextFormat.Count(links.Length, "network link")} "
                    + $"({TextFormat.List(links, MaxListed)}). Links are not followed, so features may be missing. "
                    + LinkAdvice
            );
        ReportOverlaysAndHidden(items, source.Name, notes);
        return ToLayer(placemarks, folders, source, notes);
    }

    /// <summary>A program that writes over a longer file may leave the rest of it behind.</summary>
    private static XElement? ReadRoot(string path, LayerSource source, DiagnosticLog notes)
    {
        using var roots = XmlFile.Elements(path, source, _ => true).GetEnumerator();
        var root = roots.MoveNext() ? roots.Current : null;
        try
        {
            roots.MoveNext();
        }
        catch (InputException)
        {
            notes.Warn($"{source.Name} goes on after the end of its KML, and that part is not read. Save it again.");
        }
        return root;
    }

    private static string TargetOf(XElement link) =>
        link.Descendants("href").FirstOrDefault()?.Value.Trim() ?? "nothing";

    private static void ReportOverlaysAndHidden(List<XElement> items, string name, DiagnosticLog notes)
    {
        int pictures = items.Count(item => item.Name.LocalName.EndsWith("Overlay", StringComparison.Ordinal));
        if (pictures > 0)
            notes.Notice($"{name}: left out {TextFormat.Count(pictures, "overlaid picture")}.");
        int hidden = items.Count(item => item.Name == "Placemark" && item.Child("visibility") == "0");
        if (hidden > 0)
            notes.Notice($"{name} marks {TextFormat.Count(hidden, "placemark")} as hidden. Those are read too.");
    }

    private static Layer ToLayer(List<XElement> placemarks, KmlFolders folders, LayerSource source, DiagnosticLog notes)
    {
        // Google Earth writes a Z of 0 for what lies on the ground. GDAL writes true Z with no altitude mode.
        bool keepsClampedZ = placemarks.Exists(KmlGeometry.HasClampedZ);
        var list = new FeatureList(source);
        list.Declare("Name", "description");
        list.Declare(placemarks.Take(1).SelectMany(folders.SchemaFields));
        bool hasLostLetters = false;
        foreach (var placemark in placemarks)
        {
            var feature = new Feature($"{list.Count + 1}", KmlGeometry.Read(placemark, keepsClampedZ), [])
            {
                IsZAboveGround = KmlGeometry.IsAboveGround(placemark),
            };
            var values = KmlFields.Read(placemark, folders.NameOfFolder(placemark));
            hasLostLetters |= values.Exists(field => field.Value.Contains('\uFFFD', StringComparison.Ordinal));
            list.Add(feature, values);
        }
        if (hasLostLetters)
            notes.Warn(
                $"{source.Name} is not in the encoding that it names, so letters are lost. Give its \"encoding\"."
            );
        string doubt =
            $"{source.Name} has altitudes but no altitudeMode to go with them, so Google Earth would ignore them. "
            + "They are taken as elevations. If they are heights, set the mode to relativeToGround.";
        return list.ToLayer(Crs.Wgs84, notes) with
        {
            StatedZUnit = new ZUnit(1, "as KML prescribes"),
            DoubtAboutZ = keepsClampedZ ? doubt : null,
        };
    }
}
