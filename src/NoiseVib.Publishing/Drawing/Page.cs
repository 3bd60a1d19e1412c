using System.Buffers;
using NoiseVib.Publishing.Output;
using NoiseVib.Threading;
using SkiaSharp;

namespace NoiseVib.Publishing.Drawing;

/// <summary>A drawing, measured in points, that is recorded once and can then be saved in any format.</summary>
internal sealed class Page
{
    public const int Dpi = 300;

    private const float PointsPerInch = 72;
    private const float SvgUnitsPerInch = 96;

    /// <summary>Skia stores a PDF's images without loss if their JPEG quality is over 100.</summary>
    private const int LosslessQuality = 101;

    private readonly SKPicture picture;
    private readonly Once<byte[]> png;

    public Page(string title, SKSize size, Action<SKCanvas> draw)
    {
        Cancellation.ThrowIfRequested();
        Title = title;
        Size = size;
        using var recorder = new SKPictureRecorder();
        draw(recorder.BeginRecording(SKRect.Create(size)));
        picture = recorder.EndRecording();
        png = new(Rasterise);
    }

    public static IReadOnlyList<string> Extensions { get; } = [".pdf", ".png", ".svg"];

    public string Title { get; }

    public SKSize Size { get; }

    public byte[] Png => png.Value;

    /// <summary>Some pages as one vector PDF.</summary>
    public static byte[] Pdf(string title, IEnumerable<Page> pages)
    {
        var metadata = new SKDocumentPdfMetadata(PointsPerInch, LosslessQuality)
        {
            Title = title,
            Creator = $"NoiseVib {RunRecord.Version}",
        };
        using var memory = new SKDynamicMemoryWStream();
        using (var document = SKDocument.CreatePdf(memory, metadata))
        {
            foreach (var page in pages)
            {
                Cancellation.ThrowIfRequested();
                page.Draw(document.BeginPage(page.Size.Width, page.Size.Height));
                document.EndPage();
            }
            document.Close();
        }
        using var data = memory.DetachAsData();
        return data.ToArray();
    }

    public void Draw(SKCanvas canvas) => canvas.DrawPicture(picture);

    /// <summary>Writes it in the format of the path's extension, one of <see cref="Extensions"/>.</summary>
    public void Save(string path)
    {
        byte[] bytes = Path.GetExtension(path).ToLowerInvariant() switch
        {
            ".pdf" => Pdf(Title, [this]),
            ".png" => Png,
            ".svg" => Svg(),
            _ => throw new ArgumentException($"No format has the extension of {path}.", nameof(path)),
        };
        File.WriteAllBytes(path, bytes);
    }

    private unsafe byte[] Rasterise()
    {
        const float PixelsPerPoint = Dpi / PointsPerInch;
        Cancellation.ThrowIfRequested();
        int width = (int)MathF.Round(Size.Width * PixelsPerPoint);
        int height = (int)MathF.Round(Size.Height * PixelsPerPoint);
        var info = new SKImageInfo(width, height, SKImageInfo.PlatformColorType, SKAlphaType.Opaque);
        // Fresh memory for a page takes as long as encoding it does, so the buffer is pooled.
        using var buffer = MemoryPool<byte>.Shared.Rent(info.BytesSize);
        using var pinned = buffer.Memory.Pin();
        using var pixels = new SKPixmap(info, (nint)pinned.Pointer);
        using (var surface = SKSurface.Create(pixels))
        {
            surface.Canvas.Clear(SKColors.White);
            surface.Canvas.Scale(PixelsPerPoint);
            Draw(surface.Canvas);
        }
        Cancellation.ThrowIfRequested();
        return PngFile.Encode(pixels, Dpi) ?? throw new IOException($"There is too little memory to draw \"{Title}\".");
    }

    private byte[] Svg()
    {
        const float UnitsPerPoint = SvgUnitsPerInch / PointsPerInch;
        var bounds = SKRect.Create(Size.Width * UnitsPerPoint, Size.Height * UnitsPerPoint);
        using var memory = new MemoryStream();
        using (var canvas = SKSvgCanvas.Create(bounds, memory))
        {
            canvas.Scale(UnitsPerPoint);
            canvas.Box(SKRect.Create(Size), SKColors.White);
            Draw(canvas);
        }
        return memory.ToArray();
    }
}
