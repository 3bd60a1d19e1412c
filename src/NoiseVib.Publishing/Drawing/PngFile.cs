using System.Buffers.Binary;
using System.IO.Compression;
using SkiaSharp;

namespace NoiseVib.Publishing.Drawing;

/// <summary>Packs an opaque drawing as a PNG. A palette makes a map far smaller and quicker to pack, but Skia writes none.</summary>
internal static class PngFile
{
    private const int HeaderLength = 33;

    /// <summary>The remainders for CRC-32, as the PNG standard gives them.</summary>
    private static readonly uint[] Remainders =
    [
        .. Enumerable
            .Range(0, 256)
            .Select(n =>
                Enumerable.Range(0, 8).Aggregate((uint)n, (c, _) => (c & 1) != 0 ? 0xEDB88320 ^ (c >> 1) : c >> 1)
            ),
    ];

    /// <summary>Null if memory runs out.</summary>
    public static byte[]? Of(SKPixmap pixels, int dpi)
    {
        // Without its dots a metre, a page prints at the wrong size.
        byte[] dots = BigEndian((uint)Math.Round(dpi / 0.0254)),
            density = Chunk("pHYs"u8, [.. dots, .. dots, 1]);
        if (
            PixelRuns.Of(pixels.GetPixelSpan<uint>(), pixels.Width) is not { } runs
            || Palette.Of(runs.Shades) is not { } palette
        )
        {
            using var data = pixels.Encode(new SKPngEncoderOptions(SKPngEncoderFilterFlags.None, 2));
            return data is null ? null : [.. data.Span[..HeaderLength], .. density, .. data.Span[HeaderLength..]];
        }

        using var packed = new MemoryStream();
        using (var zlib = new ZLibStream(packed, new ZLibCompressionOptions { CompressionLevel = 3 }, leaveOpen: true))
        {
            // Flat colours pack best unfiltered, which a row's first byte says by being zero.
            var row = new byte[1 + pixels.Width];
            for (int y = 0; y < pixels.Height; y++)
            {
                runs.TakeRow(row.AsSpan(1), palette.NumberOfShade);
                zlib.Write(row);
            }
        }
        int red = pixels.ColorType == SKColorType.Bgra8888 ? 16 : 0;
        return
        [
            0x89,
            .. "PNG\r\n\x1a\n"u8,
            .. Chunk("IHDR"u8, [.. BigEndian((uint)pixels.Width), .. BigEndian((uint)pixels.Height), 8, 3, 0, 0, 0]),
            .. density,
            .. Chunk(
                "PLTE"u8,
                [
                    .. palette.Colours.SelectMany(colour =>
                        (byte[])[(byte)(colour >> red), (byte)(colour >> 8), (byte)(colour >> (16 - red))]
                    ),
                ]
            ),
            .. Chunk("IDAT"u8, packed.GetBuffer().AsSpan(0, (int)packed.Length)),
            .. Chunk("IEND"u8, []),
        ];
    }

    private static byte[] Chunk(ReadOnlySpan<byte> kind, ReadOnlySpan<byte> data)
    {
        byte[] chunk = [.. BigEndian((uint)data.Length), .. kind, .. data, 0, 0, 0, 0];
        uint sum = uint.MaxValue;
        foreach (byte each in chunk.AsSpan(4..^4))
            sum = Remainders[(byte)(sum ^ each)] ^ (sum >> 8);
        BinaryPrimitives.WriteUInt32BigEndian(chunk.AsSpan(^4), ~sum);
        return chunk;
    }

    private static byte[] BigEndian(uint number) =>
        [(byte)(number >> 24), (byte)(number >> 16), (byte)(number >> 8), (byte)number];
}
