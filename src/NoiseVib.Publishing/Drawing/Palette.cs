using System.Runtime.CompilerServices;

namespace NoiseVib.Publishing.Drawing;

/// <summary>At most 256 colours for a drawing: its flat ones exactly, and the rest spread among the blends along its edges.</summary>
internal sealed record Palette(IReadOnlyList<uint> Colours, byte[] NumberOfShade)
{
    /// <summary>A colour is flat if so many pixels have it in long runs.</summary>
    private const int FlatPixels = 400;

    private const int MostColours = 256,
        MostFlat = 160;

    /// <summary>The mean square error of a pixel, over its three channels, beyond which a drawing keeps all its colours.</summary>
    private const double MostError = 3;

    /// <summary>Null where the loss could be seen, as in an aerial picture.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Palette? Of(ReadOnlySpan<Shade> shades)
    {
        var flat = new Queue<uint>(
            shades
                .ToArray()
                .Where(shade => shade.InLongRuns >= FlatPixels)
                .OrderByDescending(shade => shade.InLongRuns)
                .Take(MostFlat)
                .Select(shade => shade.Colour)
        );
        var (chosen, nearest, errors) = (new List<uint>(), new byte[shades.Length], new int[shades.Length]);
        Array.Fill(errors, int.MaxValue);
        // After the flat colours, each choice is the one that is then worst served.
        for (int worst = 0; chosen.Count < Math.Min(MostColours, shades.Length); )
        {
            uint colour = flat.Count > 0 ? flat.Dequeue() : shades[worst].Colour;
            float most = 0;
            for (int i = 0; i < shades.Length; i++)
            {
                if (Error(shades[i].Colour, colour) is var error && error < errors[i])
                    (errors[i], nearest[i]) = (error, (byte)chosen.Count);
                if ((float)errors[i] * errors[i] * shades[i].Pixels is var need && need > most)
                    (most, worst) = (need, i);
            }
            chosen.Add(colour);
        }
        double excess = 0;
        for (int i = 0; i < shades.Length; i++)
            excess += (errors[i] - MostError) * shades[i].Pixels;
        return excess > 0 ? null : new(chosen, nearest);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Error(uint a, uint b)
    {
        int first = (byte)a - (byte)b,
            second = (byte)(a >> 8) - (byte)(b >> 8),
            third = (byte)(a >> 16) - (byte)(b >> 16);
        return first * first + second * second + third * third;
    }
}
