using System.Runtime.CompilerServices;

namespace NoiseVib.Publishing.Drawing;

/// <summary>
/// At most 256 colours for a drawing. Its flat colours are kept exactly, and the other entries are spread among the
/// blends along anti-aliased edges.
/// </summary>
/// <param name="Colours">The palette's entries.</param>
/// <param name="EntryOfShade">For each of the drawing's shades, the index of the nearest entry.</param>
internal sealed record Palette(IReadOnlyList<uint> Colours, byte[] EntryOfShade)
{
    private const int MaxColours = 256;
    private const int MaxFlatColours = 160;

    /// <summary>A colour is flat if at least this many pixels have it in long runs.</summary>
    private const int MinFlatPixels = 400;

    /// <summary>The largest mean of <see cref="SquaredError"/> over all pixels that a palette may have.</summary>
    private const double MaxMeanSquaredError = 3;

    /// <summary>Null where the loss could be seen, as in an aerial picture.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Palette? Choose(ReadOnlySpan<Shade> shades)
    {
        var flatColours = new Queue<uint>(FlatColours(shades.ToArray()));
        var colours = new List<uint>();
        var nearestEntry = new byte[shades.Length];
        var errors = new int[shades.Length];
        Array.Fill(errors, int.MaxValue);
        int worstShade = 0;
        while (colours.Count < Math.Min(MaxColours, shades.Length))
        {
            // After the flat colours, each entry is the shade that the entries so far match worst.
            uint colour = flatColours.Count > 0 ? flatColours.Dequeue() : shades[worstShade].Colour;
            float worstCost = 0;
            for (int i = 0; i < shades.Length; i++)
            {
                int error = SquaredError(shades[i].Colour, colour);
                if (error < errors[i])
                {
                    errors[i] = error;
                    nearestEntry[i] = (byte)colours.Count;
                }
                float cost = (float)errors[i] * errors[i] * shades[i].Pixels;
                if (cost > worstCost)
                {
                    worstCost = cost;
                    worstShade = i;
                }
            }
            colours.Add(colour);
        }

        double excessError = 0;
        for (int i = 0; i < shades.Length; i++)
            excessError += (errors[i] - MaxMeanSquaredError) * shades[i].Pixels;
        return excessError > 0 ? null : new(colours, nearestEntry);
    }

    private static IEnumerable<uint> FlatColours(Shade[] shades) =>
        shades
            .Where(shade => shade.PixelsInLongRuns >= MinFlatPixels)
            .OrderByDescending(shade => shade.PixelsInLongRuns)
            .Take(MaxFlatColours)
            .Select(shade => shade.Colour);

    /// <summary>Summed over the three colour channels.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int SquaredError(uint a, uint b)
    {
        int first = (byte)a - (byte)b;
        int second = (byte)(a >> 8) - (byte)(b >> 8);
        int third = (byte)(a >> 16) - (byte)(b >> 16);
        return first * first + second * second + third * third;
    }
}
