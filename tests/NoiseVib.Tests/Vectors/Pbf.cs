using System.Text;
using NoiseVib.Spatial;

namespace NoiseVib.Tests.Vectors;

/// <summary>Writes the least of OpenStreetMap's PBF format, which GDAL cannot write. Numbers are its fields'.</summary>
internal static class Pbf
{
    private const double UnitsPerDegree = 1e7;

    public static byte[] OfBuildings(Xy[][] rings, string height)
    {
        Xy[] corners = [.. rings.SelectMany(ring => ring[..4])];
        byte[] nodes =
        [
            .. Bytes(1, Deltas(corners.Select((_, i) => i + 1L))),
            .. Bytes(8, Deltas(corners.Select(at => (long)Math.Round(at.Y * UnitsPerDegree)))),
            .. Bytes(9, Deltas(corners.Select(at => (long)Math.Round(at.X * UnitsPerDegree)))),
        ];
        byte[] Way(int i) =>
            [
                .. Number(1, i + 1),
                .. Bytes(2, [1, 3]),
                .. Bytes(3, [2, 4]),
                .. Bytes(8, Deltas(Enumerable.Range(0, 5).Select(n => 4L * i + n % 4 + 1))),
            ];
        string[] words = ["", "building", "yes", "height", height];
        byte[] block =
        [
            .. Bytes(1, [.. words.SelectMany(word => Text(1, word))]),
            .. Bytes(2, Bytes(2, nodes)),
            .. Bytes(2, [.. rings.SelectMany((_, i) => Bytes(3, Way(i)))]),
        ];
        return
        [
            .. Blob("OSMHeader", [.. Text(4, "OsmSchema-V0.6"), .. Text(4, "DenseNodes")]),
            .. Blob("OSMData", block),
        ];
    }

    private static byte[] Blob(string type, byte[] content)
    {
        byte[] blob = Bytes(1, content);
        byte[] header = [.. Text(1, type), .. Number(3, blob.Length)];
        return [0, 0, 0, (byte)header.Length, .. header, .. blob];
    }

    private static byte[] Deltas(IEnumerable<long> values) =>
        [
            .. values
                .Zip(values.Prepend(0), (value, previous) => value - previous)
                .SelectMany(step => Varint((step << 1) ^ (step >> 63))),
        ];

    private static byte[] Text(int field, string text) => Bytes(field, Encoding.UTF8.GetBytes(text));

    private static byte[] Bytes(int field, byte[] content) =>
        [.. Varint(8 * field + 2), .. Varint(content.Length), .. content];

    private static byte[] Number(int field, long value) => [.. Varint(8 * field), .. Varint(value)];

    private static byte[] Varint(long value) =>
        value < 128 ? [(byte)value] : [(byte)(value | 128), .. Varint(value >> 7)];
}
