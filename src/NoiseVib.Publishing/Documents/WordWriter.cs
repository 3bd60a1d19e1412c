using System.IO.Packaging;
using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Wordprocessing;
using NoiseVib.Publishing.Drawing;
using NoiseVib.Threading;
using SkiaSharp;
using static NoiseVib.Publishing.Documents.WordStyles;
using static NoiseVib.Publishing.Documents.WordText;
using Word = DocumentFormat.OpenXml.Wordprocessing;

namespace NoiseVib.Publishing.Documents;

/// <summary>Writes a document for Word, with real headings, lists and tables that can be edited there.</summary>
internal sealed class WordWriter
{
    /// <summary>The blank margin that is cropped from a full-page figure, in points.</summary>
    private const float FigureCrop = 30;

    /// <summary>The margin of a full-page figure's page. It is less than the crop, so that the figure fits.</summary>
    private const float FigurePageMargin = 27;

    // From the edge of the paper to the header and the footer.
    private const float HeaderOffset = 32;
    private const float FigurePageHeaderOffset = 15;

    private const float PageNumberWidth = 80;
    private const float GapAfterTable = 7;

    /// <summary>A table of contents of heading levels 1 and 2, as links (\h), without page numbers (\n).</summary>
    private const string ContentsFieldCode = @"TOC \o ""1-2"" \h \n";

    private readonly Document document;
    private readonly MainDocumentPart main;
    private readonly WordPictures pictures;
    private readonly List<Heading> headings;
    private readonly Body body = new();

    private WordWriter(Document document, MainDocumentPart main)
    {
        this.document = document;
        this.main = main;
        pictures = new WordPictures(main);
        headings = [.. document.Parts.OfType<Heading>()];
    }

    public static void Write(Document document, string path)
    {
        using var file = WordprocessingDocument.Create(path, WordprocessingDocumentType.Document);
        file.PackageProperties.Title = Clean(document.FullTitle);
        var main = file.AddMainDocumentPart();
        // Nearly all the rest is pictures, which deflating again would not shrink.
        file.CompressionOption = CompressionOption.NotCompressed;
        main.AddNewPart<StyleDefinitionsPart>().Styles = AllStyles();
        main.AddNewPart<NumberingDefinitionsPart>().Numbering = BulletNumbering();
        main.AddNewPart<DocumentSettingsPart>().Settings = new(new Compatibility(Word2013Mode()));
        main.Document = new(new WordWriter(document, main).BuildBody());
    }

    /// <summary>Without this, Word opens the file in compatibility mode.</summary>
    private static CompatibilitySetting Word2013Mode() =>
        new()
        {
            Name = CompatSettingNameValues.CompatibilityMode,
            Uri = "http://schemas.microsoft.com/office/word",
            Val = "15",
        };

    private static string BookmarkName(int headingIndex) => $"_Toc{headingIndex}";

    private static Run FieldMark(FieldCharValues kind) => new(new FieldChar { FieldCharType = kind });

    /// <summary>Each stretch of text pages, or of full-page figures of one size, is a section.</summary>
    private Body BuildBody()
    {
        body.Append(Styled("Title", TextRun(document.Title)), Styled("Subtitle", TextRun(document.Subject)));
        SKSize? sectionFigureSize = null;
        foreach (var part in document.Parts)
        {
            Cancellation.ThrowIfRequested();
            var figureSize = (part as FullPageFigure)?.Page.Size;
            if (figureSize != sectionFigureSize)
            {
                // A section's settings go in its last paragraph.
                var last = body.LastChild as Word.Paragraph ?? body.AppendChild(new Word.Paragraph());
                last.Layout().SectionProperties = Section(sectionFigureSize);
                sectionFigureSize = figureSize;
            }
            body.Append(Elements(part));
        }
        if (body.LastChild is Table)
            body.AppendChild(new Word.Paragraph());
        body.AppendChild(Section(sectionFigureSize));
        return body;
    }

    private IEnumerable<OpenXmlElement> Elements(Part part) =>
        part switch
        {
            Heading heading => [HeadingParagraph(heading)],
            Paragraph paragraph => [TextParagraph(paragraph)],
            Bullets bullets => bullets.Items.Select(item => Styled("ListBullet", TextRun(item))),
            DataTable table =>
            [
                Styled("Caption", TextRun(table.Caption)),
                new WordTable(table.Table, document.TextWidth).Build(isBold: table.IsMarked),
            ],
            Picture picture =>
            [
                Styled("Caption", TextRun(picture.Caption)),
                Styled("Note", pictures.Add(picture.Page, Clean(picture.Caption), crop: 0)),
            ],
            FullPageFigure figure => [Styled("Footer", pictures.Add(figure.Page, Clean(figure.Caption), FigureCrop))],
            _ => [Styled("TOCHeading", TextRun("Contents")), .. headings.Select(ContentsLine)],
        };

    private Word.Paragraph HeadingParagraph(Heading heading)
    {
        int index = headings.FindIndex(other => ReferenceEquals(other, heading));
        var paragraph = Styled(
            $"Heading{heading.Level}",
            new BookmarkStart { Id = $"{index}", Name = BookmarkName(index) },
            TextRun(heading.Text),
            new BookmarkEnd { Id = $"{index}" }
        );
        if (heading.StartsPage)
            paragraph.Layout().PageBreakBefore = new();
        return paragraph;
    }

    private Word.Paragraph TextParagraph(Paragraph part)
    {
        var paragraph = Styled(part.IsNote ? "Note" : "Normal", TextRun(part.Text));
        if (body.LastChild is Table)
            paragraph.Layout().SpacingBetweenLines = new() { Before = $"{Twips(GapAfterTable)}" };
        return paragraph;
    }

    /// <summary>
    /// Only Word knows where its pages will break, so the contents have links in place of page numbers.
    /// The lines make up one field, which the first opens and the last closes.
    /// </summary>
    private Word.Paragraph ContentsLine(Heading heading, int index)
    {
        var line = Styled($"TOC{heading.Level}");
        if (index == 0)
        {
            var code = new Run(new FieldCode(ContentsFieldCode));
            line.Append(FieldMark(FieldCharValues.Begin), code, FieldMark(FieldCharValues.Separate));
        }
        line.AppendChild(new Hyperlink(TextRun(heading.Text)) { Anchor = BookmarkName(index) });
        if (index == headings.Count - 1)
            line.AppendChild(FieldMark(FieldCharValues.End));
        return line;
    }

    /// <summary>The settings for pages of full-page figures of one size or, with no size, for pages of text.</summary>
    private SectionProperties Section(SKSize? figureSize)
    {
        var size = figureSize ?? new(document.Paper.Width, document.Paper.Height);
        float margin = figureSize is null ? Document.Margin : FigurePageMargin;
        float headerOffset = figureSize is null ? HeaderOffset : FigurePageHeaderOffset;
        return new(
            new HeaderReference { Type = HeaderFooterValues.Default, Id = AddHeader() },
            new FooterReference { Type = HeaderFooterValues.Default, Id = AddFooter(size.Width - 2 * margin) },
            new PageSize
            {
                Width = (uint)Twips(size.Width),
                Height = (uint)Twips(size.Height),
                Orient = size.Width > size.Height ? PageOrientationValues.Landscape : PageOrientationValues.Portrait,
            },
            new PageMargin
            {
                Top = Twips(margin),
                Bottom = Twips(margin),
                Left = (uint)Twips(margin),
                Right = (uint)Twips(margin),
                Header = (uint)Twips(headerOffset),
                Footer = (uint)Twips(headerOffset),
                Gutter = 0,
            }
        );
    }

    /// <summary>Returns the new part's id.</summary>
    private string AddHeader()
    {
        var banner = Styled("Header", TextRun(document.Banner));
        banner.Layout().Justification = new() { Val = JustificationValues.Center };
        var part = main.AddNewPart<HeaderPart>();
        part.Header = new(banner);
        return main.GetIdOfPart(part);
    }

    /// <summary>Returns the new part's id.</summary>
    private string AddFooter(float width)
    {
        var line = Styled(
            "Footer",
            TextRun(new TextStyle(FooterSize).Shorten(document.FullTitle, width - PageNumberWidth)),
            new Run(new TabChar()),
            TextRun("Page "),
            new SimpleField(TextRun("1")) { Instruction = "PAGE" },
            TextRun(" of "),
            new SimpleField(TextRun("1")) { Instruction = "NUMPAGES" }
        );
        line.Layout().Tabs = new(new TabStop { Val = TabStopValues.Right, Position = Twips(width) });
        var part = main.AddNewPart<FooterPart>();
        part.Footer = new(line);
        return main.GetIdOfPart(part);
    }
}
