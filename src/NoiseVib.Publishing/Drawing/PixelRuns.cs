using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace NoiseVib.Publishing.Drawing;

/// <summary>One of a drawing's colours, and how many pixels have it.</summary>
internal record struct Shade(uint Colour, int Pixels, int InLongRuns);

/// <summary>A drawing as runs of one colour along its rows.</summary>
internal sealed class PixelRuns
{
    private const int LongRun = 8,
        MostShades = 30_000;

    private readonly List<Shade> shades = [];
    private readonly List<(ushort Shade, ushort Length)> runs = new(1 << 19);
    private int taken;

    public ReadOnlySpan<Shade> Shades => CollectionsMarshal.AsSpan(shades);

    /// <summary>Null for a drawing with as many colours as a photograph.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static PixelRuns? Of(ReadOnlySpan<uint> pixels, int width)
    {
        // A hash table of one more than each shade's number. A dictionary takes longer than all the rest.
        var (made, slots) = (new PixelRuns(), new ushort[1 << 16]);
        for (; !pixels.IsEmpty; pixels = pixels[width..])
        {
            for (var rest = pixels[..width]; !rest.IsEmpty; )
            {
                var (colour, length) = (rest[0], LengthOfRun(rest));
                ushort slot = (ushort)((colour * 2654435761) >> 16);
                while (slots[slot] != 0 && made.Shades[slots[slot] - 1].Colour != colour)
                    slot++;
                if (slots[slot] == 0)
                {
                    if (made.shades.Count == MostShades)
                        return null;
                    made.shades.Add(new(colour, 0, 0));
                    slots[slot] = (ushort)made.shades.Count;
                }
                ref var shade = ref CollectionsMarshal.AsSpan(made.shades)[slots[slot] - 1];
                shade.Pixels += length;
                shade.InLongRuns += length >= LongRun ? length : 0;
                made.runs.Add(((ushort)(slots[slot] - 1), checked((ushort)length)));
                rest = rest[length..];
            }
        }
        return made;
    }

    /// <summary>Fills the next row with the number of each pixel's shade.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void TakeRow(Span<byte> row, byte[] numberOfShade)
    {
        while (!row.IsEmpty)
        {
            var (shade, length) = runs[taken++];
            // What spills past a short run is written over by the next.
            if (length <= Vector128<byte>.Count && row.Length >= Vector128<byte>.Count)
                Vector128.Create(numberOfShade[shade]).CopyTo(row);
            else
                row[..length].Fill(numberOfShade[shade]);
            row = row[length..];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int LengthOfRun(ReadOnlySpan<uint> pixels)
    {
        var (colour, length) = (Vector128.Create(pixels[0]), 0);
        for (; length + Vector128<uint>.Count <= pixels.Length; length += Vector128<uint>.Count)
        {
            if (
                Vector128.Equals(Vector128.Create(pixels[length..]), colour).ExtractMostSignificantBits()
                is var same
                    and not 0b1111
            )
                return length + BitOperations.TrailingZeroCount(~same);
        }
        while (length < pixels.Length && pixels[length] == pixels[0])
            length++;
        return length;
    }
}
