using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;
using SkiaSharp;

namespace NoiseVib.Publishing.Drawing;

/// <summary>
/// Encodes an opaque drawing as a PNG. A palette makes a map far smaller and quicker to encode, but Skia writes none,
/// so the chunks are written here.
/// </summary>
internal static class PngFile
{
    private const double MetresPerInch = 0.0254;

    /// <summary>The signature and the IHDR chunk, in bytes.</summary>
    private const int HeaderLength = 33;

    // Field values from the PNG standard.
    private const byte BitDepth = 8;
    private const byte IndexedColour = 3;
    private const byte DeflateCompression = 0;
    private const byte AdaptiveFiltering = 0;
    private const byte NoInterlace = 0;
    private const byte UnitIsMetre = 1;

    private static ReadOnlySpan<byte> Signature => [0x89, (byte)'P', (byte)'N', (byte)'G', 0x0D, 0x0A, 0x1A, 0x0A];

    /// <summary>Null if memory runs out.</summary>
    public static byte[]? Encode(SKPixmap pixels, int dpi)
    {
        var runs = PixelRuns.Encode(pixels.GetPixelSpan<uint>(), pixels.Width);
        if (runs is null || Palette.Choose(runs.Shades) is not { } palette)
            return EncodeFullColour(pixels, dpi);
        return
        [
            .. Signature,
            .. HeaderChunk(pixels),
            .. DensityChunk(dpi),
            .. PaletteChunk(palette, pixels.ColorType),
            .. DataChunk(runs, palette, pixels.Size),
            .. Chunk("IEND"u8, []),
        ];
    }

    private static byte[]? EncodeFullColour(SKPixmap pixels, int dpi)
    {
        using var png = pixels.Encode(new SKPngEncoderOptions(SKPngEncoderFilterFlags.None, zLibLevel: 2));
        return png is null ? null : [.. png.Span[..HeaderLength], .. DensityChunk(dpi), .. png.Span[HeaderLength..]];
    }

    private static byte[] HeaderChunk(SKPixmap pixels)
    {
        byte[] size = [.. BigEndian((uint)pixels.Width), .. BigEndian((uint)pixels.Height)];
        return Chunk("IHDR"u8, [.. size, BitDepth, IndexedColour, DeflateCompression, AdaptiveFiltering, NoInterlace]);
    }

    /// <summary>Without this, a page prints at the wrong size.</summary>
    private static byte[] DensityChunk(int dpi)
    {
        byte[] pixelsPerMetre = BigEndian((uint)Math.Round(dpi / MetresPerInch));
        return Chunk("pHYs"u8, [.. pixelsPerMetre, .. pixelsPerMetre, UnitIsMetre]);
    }

    private static byte[] PaletteChunk(Palette palette, SKColorType colourType)
    {
        int redShift = colourType == SKColorType.Bgra8888 ? 16 : 0;
        int blueShift = 16 - redShift;
        byte[] Rgb(uint colour) => [(byte)(colour >> redShift), (byte)(colour >> 8), (byte)(colour >> blueShift)];

        return Chunk("PLTE"u8, [.. palette.Colours.SelectMany(Rgb)]);
    }

    private static byte[] DataChunk(PixelRuns runs, Palette palette, SKSizeI size)
    {
        using var data = new MemoryStream();
        using (var zlib = new ZLibStream(data, new ZLibCompressionOptions { CompressionLevel = 3 }, leaveOpen: true))
        {
            // A row's first byte is its filter. It stays 0, for none, as flat colours compress best unfiltered.
            var row = new byte[1 + size.Width];
            for (int y = 0; y < size.Height; y++)
            {
                runs.ReadRow(row.AsSpan(1), palette.EntryOfShade);
                zlib.Write(row);
            }
        }
        return Chunk("IDAT"u8, data.GetBuffer().AsSpan(0, (int)data.Length));
    }

    /// <summary>The data's length, the type, the data, and the CRC-32 of the type and data.</summary>
    private static byte[] Chunk(ReadOnlySpan<byte> type, ReadOnlySpan<byte> data)
    {
        var crc = new Crc32();
        crc.Append(type);
        crc.Append(data);
        return [.. BigEndian((uint)data.Length), .. type, .. data, .. BigEndian(crc.GetCurrentHashAsUInt32())];
    }

    private static byte[] BigEndian(uint number)
    {
        var bytes = new byte[sizeof(uint)];
        BinaryPrimitives.WriteUInt32BigEndian(bytes, number);
        return bytes;
    }
}
