using System.Buffers;
using NoiseVib.Publishing.Output;
using SkiaSharp;

namespace NoiseVib.Publishing.Drawing;

/// <summary>A drawing, measured in points, that is recorded once and played into any format.</summary>
internal sealed class Page
{
    public const int Dpi = 300;

    private readonly SKPicture picture;
    private readonly Lazy<byte[]> png;

    public Page(string title, SKSize size, Action<SKCanvas> draw)
    {
        (Title, Size) = (title, size);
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
        using var memory = new SKDynamicMemoryWStream();
        using (
            var document = SKDocument.CreatePdf(
                memory,
                new SKDocumentPdfMetadata(72, 101) { Title = title, Creator = $"NoiseVib {RunRecord.Version}" }
            )
        )
        {
            foreach (var page in pages)
            {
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
    public void Save(string path) =>
        File.WriteAllBytes(
            path,
            Path.GetExtension(path).ToLowerInvariant() switch
            {
                ".pdf" => Pdf(Title, [this]),
                ".png" => Png,
                ".svg" => Svg(),
                _ => throw new ArgumentException($"No format has the extension of {path}.", nameof(path)),
            }
        );

    private unsafe byte[] Rasterise()
    {
        const float Zoom = Dpi / 72f;
        var info = new SKImageInfo(
            (int)MathF.Round(Size.Width * Zoom),
            (int)MathF.Round(Size.Height * Zoom),
            SKImageInfo.PlatformColorType,
            SKAlphaType.Opaque
        );
        // Fresh memory for a page costs as much as encoding it does, so it is lent from page to page.
        using var lent = MemoryPool<byte>.Shared.Rent(info.BytesSize);
        using var pin = lent.Memory.Pin();
        using var pixels = new SKPixmap(info, (nint)pin.Pointer);
        using (var surface = SKSurface.Create(pixels))
        {
            surface.Canvas.Clear(SKColors.White);
            surface.Canvas.Scale(Zoom);
            Draw(surface.Canvas);
        }
        return PngFile.Of(pixels, Dpi) ?? throw new IOException($"There is too little memory to draw \"{Title}\".");
    }

    /// <summary>An SVG's unit is a 96th of an inch.</summary>
    private byte[] Svg()
    {
        const float Zoom = 96 / 72f;
        using var memory = new MemoryStream();
        using (var canvas = SKSvgCanvas.Create(SKRect.Create(Size.Width * Zoom, Size.Height * Zoom), memory))
        {
            canvas.Scale(Zoom);
            canvas.Box(SKRect.Create(Size), SKColors.White);
            Draw(canvas);
        }
        return memory.ToArray();
    }
}
