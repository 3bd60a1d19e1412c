namespace NoiseVib.Tests.Input;

/// <summary>
/// Writes small drawings. Codes and values are parted by spaces, which <see cref="File"/> makes new lines.
/// </summary>
internal static class Dxf
{
    public static string File(string entities, string header = "", string blocks = "", string tables = "") =>
        string.Join(
            '\n',
            (
                $"0 SECTION 2 HEADER {header} 0 ENDSEC 0 SECTION 2 TABLES {tables} 0 ENDSEC "
                + $"0 SECTION 2 BLOCKS {blocks} 0 ENDSEC 0 SECTION 2 ENTITIES {entities} 0 ENDSEC 0 EOF"
            ).Split(' ', StringSplitOptions.RemoveEmptyEntries)
        ) + "\n";

    public static string Insunits(int code) => $"9 $INSUNITS 70 {code} ";

    public static string Block(string name, string entities, int flags = 0) =>
        $"0 BLOCK 2 {name} 70 {flags} 10 0 20 0 {entities} 0 ENDBLK ";

    public static string Box(string layer, double west, double south, double east, double north, string more = "") =>
        $"0 LWPOLYLINE 8 {layer} {more} 90 4 70 1 {Corners(west, south, east, north)} ";

    public static string Hatch(string layer, params double[][] loops) =>
        $"0 HATCH 8 {layer} 10 0 20 0 2 SOLID 70 1 71 0 91 {loops.Length} "
        + string.Concat(loops.Select(at => $"92 2 72 0 73 1 93 4 {Corners(at[0], at[1], at[2], at[3])} 97 0 "))
        + "75 0 76 1 98 0 ";

    public static string Line(string layer, double x1, double y1, double x2, double y2) =>
        $"0 LINE 8 {layer} 10 {x1} 20 {y1} 11 {x2} 21 {y2} ";

    private static string Corners(double west, double south, double east, double north) =>
        $"10 {west} 20 {south} 10 {east} 20 {south} 10 {east} 20 {north} 10 {west} 20 {north}";
}
