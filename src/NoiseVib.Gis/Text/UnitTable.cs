namespace NoiseVib.Gis.Text;

/// <summary>The units of one kind of quantity: the names of each, separated by spaces, and its size.</summary>
internal sealed class UnitTable(params (string Names, double Size)[] units)
{
    /// <summary>The size of a unit, in any case and with any spaces or final dot; null if it is unknown.</summary>
    public double? SizeOf(string unit)
    {
        string name = string.Concat(unit.Where(letter => !char.IsWhiteSpace(letter))).TrimEnd('.');
        foreach (var (names, size) in units)
        {
            if (names.Split(' ').Contains(name, StringComparer.OrdinalIgnoreCase))
                return size;
        }
        return null;
    }
}
