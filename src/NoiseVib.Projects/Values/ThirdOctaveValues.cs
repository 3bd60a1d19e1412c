using NoiseVib.Gis.Text;
using NoiseVib.Spectra;

namespace NoiseVib.Projects.Values;

/// <summary>
/// Values by third octave: <c>{63: 96, 80: 104}</c> or, as a table's cell must give them, <c>63:96 80:104</c>.
/// </summary>
internal static class ThirdOctaveValues
{
    /// <summary>How far a written frequency may be from a band's nominal one, as a share of it.</summary>
    private const double FrequencyTolerance = 0.02;

    /// <summary>
    /// By the band's number. One value alone stands for every band, where <paramref name="mayBeFlat"/>.
    /// </summary>
    public static Dictionary<int, double> Read(Node node, Func<string, double> parse, bool mayBeFlat)
    {
        if (mayBeFlat && node.IsText && !node.Text.Contains(':', StringComparison.Ordinal))
            return Enumerable.Range(0, ThirdOctaves.Count).ToDictionary(band => band, _ => node.As(parse));
        var entries = node.IsText ? SplitCell(node) : node.Entries.Select(entry => (entry.Key, entry.Value));
        var bands = new Dictionary<int, double>();
        foreach (var (frequency, value) in entries)
        {
            int band = (value with { Value = frequency }).As(ParseBand);
            if (!bands.TryAdd(band, value.As(parse)))
                throw value.Mistake($"the band {frequency} is given twice. Keep one.");
        }
        if (bands.Count == 0)
            throw node.Mistake("there are no bands. Give them by frequency, as in {63: 30, 125: 33}.");
        return bands;
    }

    private static IEnumerable<(string Frequency, Node Value)> SplitCell(Node cell)
    {
        foreach (string pair in cell.Text.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            if (pair.Split(':') is not [var frequency, var value])
                throw cell.Mistake($"\"{pair}\" is not a frequency and a value. Write them as in 63:96.");
            yield return (frequency, cell with { Value = value });
        }
    }

    private static int ParseBand(string text)
    {
        string bare = text.ToLowerInvariant().Replace("hz", "", StringComparison.Ordinal).Trim();
        double frequency = Quantity.Number(bare.TrimEnd('k')) * (bare.EndsWith('k') ? 1000 : 1);
        for (int band = 0; band < ThirdOctaves.Count; band++)
        {
            if (Math.Abs(frequency / ThirdOctaves.Frequencies[band] - 1) < FrequencyTolerance)
                return band;
        }
        throw new FormatException(
            $"\"{text}\" is not a third-octave band. They are: {string.Join(", ", ThirdOctaves.Frequencies)} Hz."
        );
    }
}
