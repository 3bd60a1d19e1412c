using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace NoiseVib.Publishing.Drawing;

/// <summary>One of a drawing's colours, and how many pixels have it.</summary>
internal record struct Shade(uint Colour, int Pixels, int PixelsInLongRuns);

/// <summary>A drawing, run-length encoded along its rows.</summary>
internal sealed class PixelRuns
{
    private const int MinLongRun = 8;

    /// <summary>More than this is taken for a photograph. It also keeps the hash table under half full.</summary>
    private const int MaxShades = 30_000;

    /// <summary>For Knuth's multiplicative hash: a prime near 2³² over the golden ratio.</summary>
    private const uint HashMultiplier = 2654435761;

    private readonly List<Shade> shades = [];
    private readonly List<(ushort Shade, ushort Length)> runs = new(1 << 19);
    private int nextRun;

    public ReadOnlySpan<Shade> Shades => CollectionsMarshal.AsSpan(shades);

    /// <summary>Null for a drawing with as many colours as a photograph.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static PixelRuns? Encode(ReadOnlySpan<uint> pixels, int width)
    {
        var result = new PixelRuns();
        // An open-addressed hash table of each shade's index plus one, with 0 for an empty slot.
        // A dictionary would take longer than all the rest.
        var slots = new ushort[1 << 16];
        for (; !pixels.IsEmpty; pixels = pixels[width..])
        {
            var restOfRow = pixels[..width];
            while (!restOfRow.IsEmpty)
            {
                uint colour = restOfRow[0];
                int length = LengthOfFirstRun(restOfRow);
                ushort slot = (ushort)((colour * HashMultiplier) >> 16);
                while (slots[slot] != 0 && result.Shades[slots[slot] - 1].Colour != colour)
                    slot++;
                if (slots[slot] == 0)
                {
                    if (result.shades.Count == MaxShades)
                        return null;
                    result.shades.Add(new(colour, 0, 0));
                    slots[slot] = (ushort)result.shades.Count;
                }
                result.AddRun(slots[slot] - 1, length);
                restOfRow = restOfRow[length..];
            }
        }
        return result;
    }

    /// <summary>Fills a row with the palette entry of each pixel. Each call reads the next row down.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ReadRow(Span<byte> row, byte[] entryOfShade)
    {
        while (!row.IsEmpty)
        {
            var (shade, length) = runs[nextRun++];
            // A short run is written as one whole vector. The next run overwrites the excess.
            if (length <= Vector128<byte>.Count && row.Length >= Vector128<byte>.Count)
                Vector128.Create(entryOfShade[shade]).CopyTo(row);
            else
                row[..length].Fill(entryOfShade[shade]);
            row = row[length..];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int LengthOfFirstRun(ReadOnlySpan<uint> pixels)
    {
        const uint AllLanes = 0b1111;
        var colour = Vector128.Create(pixels[0]);
        int length = 0;
        for (; length + Vector128<uint>.Count <= pixels.Length; length += Vector128<uint>.Count)
        {
            uint sameLanes = Vector128.Equals(Vector128.Create(pixels[length..]), colour).ExtractMostSignificantBits();
            if (sameLanes != AllLanes)
                return length + BitOperations.TrailingZeroCount(~sameLanes);
        }
        while (length < pixels.Length && pixels[length] == pixels[0])
            length++;
        return length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddRun(int shadeIndex, int length)
    {
        ref var shade = ref CollectionsMarshal.AsSpan(shades)[shadeIndex];
        shade.Pixels += length;
        shade.PixelsInLongRuns += length >= MinLongRun ? length : 0;
        runs.Add(((ushort)shadeIndex, checked((ushort)length)));
    }
}
