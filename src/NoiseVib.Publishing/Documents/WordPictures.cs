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
    private const string PictureSchema = "http://schemas.openxmlformats.org/drawingml/2006/picture";

    /// <summary>DrawingML measures lengths in English Metric Units.</summary>
    private const long EmuPerPoint = 12_700;

    /// <summary>A crop is measured in thousandths of a percent.</summary>
    private const int CropUnitsPerWhole = 100_000;

    /// <summary>
    /// A larger PNG is stored as a JPEG. Only a map on an aerial picture is so large, and a document with a dozen of
    /// those could not be emailed.
    /// </summary>
    private const int MaxPngBytes = 3_000_000;

    private const int JpegQuality = 85;

    private uint lastId;

    /// <summary>Adds a drawing, cropped by some points on each side, and returns the run that shows it.</summary>
    public Word.Run Add(Page page, string description, float crop)
    {
        lastId++;
        string name = $"Picture {lastId}";
        long width = (long)((page.Size.Width - 2 * crop) * EmuPerPoint);
        long height = (long)((page.Size.Height - 2 * crop) * EmuPerPoint);
        var picture = new Pictures.Picture(
            new Pictures.NonVisualPictureProperties(
                new Pictures.NonVisualDrawingProperties { Id = lastId, Name = name },
                new Pictures.NonVisualPictureDrawingProperties()
            ),
            new Pictures.BlipFill(
                new Blip { Embed = main.GetIdOfPart(AddImage(page.Png)) },
                Cropped(page.Size, crop),
                new Stretch(new FillRectangle())
            ),
            new Pictures.ShapeProperties(
                new Transform2D(new Offset { X = 0, Y = 0 }, new Extents { Cx = width, Cy = height }),
                new PresetGeometry { Preset = ShapeTypeValues.Rectangle }
            )
        );
        var properties = new DocProperties
        {
            Id = lastId,
            Name = name,
            Description = description,
        };
        var graphic = new Graphic(new GraphicData(picture) { Uri = PictureSchema });
        var inline = new Inline(new Extent { Cx = width, Cy = height }, properties, graphic)
        {
            DistanceFromTop = 0,
            DistanceFromBottom = 0,
            DistanceFromLeft = 0,
            DistanceFromRight = 0,
        };
        return new Word.Run(new Word.Drawing(inline));
    }

    private static SourceRectangle Cropped(SKSize size, float crop)
    {
        int fromSides = (int)(CropUnitsPerWhole * crop / size.Width);
        int fromTopAndBottom = (int)(CropUnitsPerWhole * crop / size.Height);
        return new SourceRectangle
        {
            Left = fromSides,
            Right = fromSides,
            Top = fromTopAndBottom,
            Bottom = fromTopAndBottom,
        };
    }

    private ImagePart AddImage(byte[] png)
    {
        using var bitmap = png.Length > MaxPngBytes ? SKBitmap.Decode(png) : null;
        using var jpeg = bitmap?.Encode(SKEncodedImageFormat.Jpeg, JpegQuality);
        using var bytes = jpeg?.AsStream() ?? new MemoryStream(png);
        var part = main.AddImagePart(jpeg is null ? ImagePartType.Png : ImagePartType.Jpeg);
        part.FeedData(bytes);
        return part;
    }
}
