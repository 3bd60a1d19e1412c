using System.Globalization;

namespace NoiseVib.Gis.Cad;

/// <summary>An entity, a table's entry or the start of a section: its type, and the pairs up to the next one.</summary>
internal sealed record DxfRecord(string Type, List<DxfPair> Pairs)
{
    // Group codes
    public const int NameCode = 2;
    public const int HandleCode = 5;
    public const int LayerCode = 8;
    public const int VariableCode = 9;
    public const int InvisibleCode = 60;
    public const int ColourCode = 62;
    public const int PaperSpaceCode = 67;
    public const int FlagsCode = 70;
    public const int ColumnsCode = 70;
    public const int RowsCode = 71;
    public const int SubclassCode = 100;

    public string Name => this[NameCode] ?? "";

    public string Layer => this[LayerCode] ?? "0";

    public string? this[int code] => Pairs.Find(pair => pair.Code == code).Value?.Trim();

    /// <summary>The records of a file, up to its mark EOF.</summary>
    public static IEnumerable<DxfRecord> Group(IEnumerable<DxfPair> pairs)
    {
        DxfRecord? current = null;
        foreach (var pair in pairs)
        {
            if (pair.Code != 0)
            {
                current?.Pairs.Add(pair);
                continue;
            }
            if (current is not null)
                yield return current;
            current = new DxfRecord(pair.Value.Trim().ToUpperInvariant(), []);
            if (current.Type == "EOF")
                yield break;
        }
        if (current is not null)
            yield return current;
    }

    /// <summary>Zero where it is missing.</summary>
    public int Integer(int code) => int.TryParse(this[code], CultureInfo.InvariantCulture, out int value) ? value : 0;

    /// <summary>A variable of the header, such as <c>$INSUNITS</c>.</summary>
    public string? Variable(string name)
    {
        int found = Pairs.FindIndex(pair => pair.Code == VariableCode && pair.Value.Trim() == name);
        return found >= 0 && found + 1 < Pairs.Count ? Pairs[found + 1].Value.Trim() : null;
    }
}
