using DocumentFormat.OpenXml.Drawing;
using DocumentFormat.OpenXml.Drawing.Wordprocessing;
using DocumentFormat.OpenXml.Packaging;
using NoiseVib.Publishing.Drawing;
using SkiaSharp;
using Pictures = DocumentFormat.OpenXml.Drawing.Pictures;
using Word = DocumentFormat.OpenXml.Wordprocessing;

namespace NoiseVib.Publishing.Documents;

/// <summary>Puts drawings in a Word document at their true size, so that a map's scale holds.</summary>
internal sealed class WordPictures(MainDocumentPart main)
{
    private const long EmuPerPoint = 12_700;

    /// <summary>Only a map on an aerial picture is larger than this as a PNG, and a dozen of those could not be mailed.</summary>
    private const int MostPngBytes = 3_000_000;

    private uint count;

    /// <summary>The drawing, with so many points cropped from each side.</summary>
    public Word.Run Of(Page page, string description, float crop)
    {
        var image = Add(page.Png);
        var (width, height) = (
            (long)((page.Size.Width - 2 * crop) * EmuPerPoint),
            (long)((page.Size.Height - 2 * crop) * EmuPerPoint)
        );
        var (across, down) = ((int)(100_000 * crop / page.Size.Width), (int)(100_000 * crop / page.Size.Height));
        string name = $"Picture {++count}";
        var picture = new Pictures.Picture(
            new Pictures.NonVisualPictureProperties(
                new Pictures.NonVisualDrawingProperties { Id = count, Name = name },
                new Pictures.NonVisualPictureDrawingProperties()
            ),
            new Pictures.BlipFill(
                new Blip { Embed = main.GetIdOfPart(image) },
                new SourceRectangle
                {
                    Left = across,
                    Right = across,
                    Top = down,
                    Bottom = down,
                },
                new Stretch(new FillRectangle())
            ),
            new Pictures.ShapeProperties(
                new Transform2D(new Offset { X = 0, Y = 0 }, new Extents { Cx = width, Cy = height }),
                new PresetGeometry { Preset = ShapeTypeValues.Rectangle }
            )
        );
        return new(
            new Word.Drawing(
                new Inline(
                    new Extent { Cx = width, Cy = height },
                    new DocProperties
                    {
                        Id = count,
                        Name = name,
                        Description = description,
                    },
                    new Graphic(
                        new GraphicData(picture) { Uri = "http://schemas.openxmlformats.org/drawingml/2006/picture" }
                    )
                )
                {
                    DistanceFromTop = 0,
                    DistanceFromBottom = 0,
                    DistanceFromLeft = 0,
                    DistanceFromRight = 0,
                }
            )
        );
    }

    private ImagePart Add(byte[] png)
    {
        using var bitmap = png.Length > MostPngBytes ? SKBitmap.Decode(png) : null;
        using var jpeg = bitmap?.Encode(SKEncodedImageFormat.Jpeg, 85);
        using var bytes = jpeg?.AsStream() ?? new MemoryStream(png);
        var part = main.AddImagePart(jpeg is null ? ImagePartType.Png : ImagePartType.Jpeg);
        part.FeedData(bytes);
        return part;
    }
}
