using NoiseVib.Gis.Text;
using NoiseVib.Spectra;

namespace NoiseVib.Projects.Values;

/// <summary>Values by third octave: <c>{63: 96, 80: 104}</c> or, as a table's cell must give them, <c>63:96 80:104</c>.</summary>
internal static class ThirdOctaveValues
{
    /// <summary>By the band's number. One value alone stands for every band, where <paramref name="mayBeFlat"/>.</summary>
    public static Dictionary<int, double> Read(Node node, Func<string, double> parse, bool mayBeFlat)
    {
        if (mayBeFlat && node.IsText && !node.Text.Contains(':', StringComparison.Ordinal))
            return Enumerable.Range(0, ThirdOctaves.Count).ToDictionary(band => band, _ => node.As(parse));
        var entries = !node.IsText
            ? node.Entries.Select(entry => (entry.Key, entry.Value))
            : node
                .Text.Split(' ', StringSplitOptions.RemoveEmptyEntries)
                .Select(pair =>
                    pair.Split(':') is [var frequency, var value]
                        ? (frequency, node with { Value = value })
                        : throw node.Mistake($"\"{pair}\" is not a frequency and a value. Write them as in 63:96.")
                );
        var bands = new Dictionary<int, double>();
        foreach (var (frequency, value) in entries)
        {
            if (!bands.TryAdd((value with { Value = frequency }).As(Number), value.As(parse)))
                throw value.Mistake($"the band {frequency} is given twice. Keep one.");
        }
        return bands.Count > 0
            ? bands
            : throw node.Mistake("there are no bands. Give them by frequency, as in {63: 30, 125: 33}.");
    }

    private static int Number(string text)
    {
        string bare = text.ToLowerInvariant().Replace("hz", "", StringComparison.Ordinal).Trim();
        double frequency = Quantity.Number(bare.TrimEnd('k')) * (bare.EndsWith('k') ? 1000 : 1);
        return
            Enumerable
                .Range(0, ThirdOctaves.Count)
                .Where(band => Math.Abs(frequency / ThirdOctaves.Frequencies[band] - 1) < 0.02)
                .DefaultIfEmpty(-1)
                .First()
                is >= 0
                    and var found
            ? found
            : throw new FormatException(
                $"\"{text}\" is not a third-octave band. They are: {string.Join(", ", ThirdOctaves.Frequencies)} Hz."
            );
    }
}
