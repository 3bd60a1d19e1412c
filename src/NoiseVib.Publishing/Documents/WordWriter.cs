using System.IO.Packaging;
using System.Xml;
using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Wordprocessing;
using NoiseVib.Publishing.Drawing;
using SkiaSharp;
using static NoiseVib.Publishing.Documents.WordStyles;
using Word = DocumentFormat.OpenXml.Wordprocessing;

namespace NoiseVib.Publishing.Documents;

/// <summary>Writes a document for Word, with real headings, lists and tables to go on editing.</summary>
internal sealed class WordWriter
{
    /// <summary>What is cropped from a plate's blank margin, and the page's margin round what is left.</summary>
    private const float PlateCrop = 30,
        PlateMargin = 27;

    private readonly Document document;
    private readonly MainDocumentPart main;
    private readonly WordPictures pictures;
    private readonly List<Heading> headings;
    private readonly Body body = new();

    private WordWriter(Document document, MainDocumentPart main) =>
        (this.document, this.main, pictures, headings) = (
            document,
            main,
            new(main),
            [.. document.Parts.OfType<Heading>()]
        );

    public static void Write(Document document, string path)
    {
        using var file = WordprocessingDocument.Create(path, WordprocessingDocumentType.Document);
        file.PackageProperties.Title = Clean(document.FullTitle);
        var main = file.AddMainDocumentPart();
        // Nearly all the rest is pictures, which deflating again would not shrink.
        file.CompressionOption = CompressionOption.NotCompressed;
        new WordWriter(document, main).Fill();
    }

    private static string Clean(string text) =>
        string.Concat(
            text.Select(letter =>
                (XmlConvert.IsXmlChar(letter) && letter != '\n') || char.IsSurrogate(letter) ? letter : ' '
            )
        );

    private static Run Words(string text) => new(new Text(Clean(text)) { Space = SpaceProcessingModeValues.Preserve });

    private static Word.Paragraph Styled(string style, params OpenXmlElement[] content) =>
        new(content.Prepend(new ParagraphProperties { ParagraphStyleId = new() { Val = style } }));

    private static Word.Paragraph With(Word.Paragraph paragraph, Action<ParagraphProperties> change)
    {
        change(paragraph.ParagraphProperties ??= new());
        return paragraph;
    }

    private void Fill()
    {
        main.AddNewPart<StyleDefinitionsPart>().Styles = All();
        main.AddNewPart<NumberingDefinitionsPart>().Numbering = WordStyles.Bullets();
        main.AddNewPart<DocumentSettingsPart>().Settings = new(
            new Compatibility(
                new CompatibilitySetting
                {
                    Name = CompatSettingNameValues.CompatibilityMode,
                    Uri = "http://schemas.microsoft.com/office/word",
                    Val = "15",
                }
            )
        );
        body.Append(Styled("Title", Words(document.Title)), Styled("Subtitle", Words(document.Subject)));
        SKSize? plateSize = null;
        foreach (var part in document.Parts)
        {
            if ((part as FullPageFigure)?.Page.Size is var size && size != plateSize)
            {
                // A section's settings go in its last paragraph.
                With(body.LastChild as Word.Paragraph ?? body.AppendChild(new Word.Paragraph()), last =>
                    last.SectionProperties = Section(plateSize)
                );
                plateSize = size;
            }
            body.Append(Of(part));
        }
        if (body.LastChild is Table)
            body.AppendChild(new Word.Paragraph());
        body.AppendChild(Section(plateSize));
        main.Document = new(body);
    }

    private IEnumerable<OpenXmlElement> Of(Part part) =>
        part switch
        {
            Heading heading when headings.FindIndex(other => ReferenceEquals(other, heading)) is var number =>
            [
                With(
                    Styled(
                        $"Heading{heading.Level}",
                        new BookmarkStart { Id = $"{number}", Name = $"_Toc{number}" },
                        Words(heading.Text),
                        new BookmarkEnd { Id = $"{number}" }
                    ),
                    layout => layout.PageBreakBefore = heading.StartsPage ? new() : null
                ),
            ],
            Paragraph paragraph =>
            [
                With(Styled(paragraph.IsNote ? "Note" : "Normal", Words(paragraph.Text)), layout =>
                    layout.SpacingBetweenLines = body.LastChild is Table ? new() { Before = "140" } : null
                ),
            ],
            Bullets bullets => bullets.Items.Select(item => Styled("ListBullet", Words(item))),
            DataTable table => [Styled("Caption", Words(table.Caption)), Of(table)],
            Picture picture =>
            [
                Styled("Caption", Words(picture.Caption)),
                Styled("Note", pictures.Of(picture.Page, Clean(picture.Caption), 0)),
            ],
            FullPageFigure plate => [Styled("Footer", pictures.Of(plate.Page, Clean(plate.Caption), PlateCrop))],
            _ => ContentsField(),
        };

    /// <summary>Only Word knows where its pages will break, so the list has links in place of page numbers.</summary>
    private IEnumerable<OpenXmlElement> ContentsField()
    {
        static Run Mark(FieldCharValues kind) => new(new FieldChar { FieldCharType = kind });
        OpenXmlElement[] start =

            [
                Mark(FieldCharValues.Begin),
                new Run(new FieldCode(@"TOC \o ""1-2"" \h \n")),
                Mark(FieldCharValues.Separate),
            ],
            end = [Mark(FieldCharValues.End)];
        return headings
            .Select(
                (heading, i) =>
                    Styled(
                        $"TOC{heading.Level}",
                        [
                            .. i == 0 ? start : [],
                            new Hyperlink(Words(heading.Text)) { Anchor = $"_Toc{i}" },
                            .. i + 1 == headings.Count ? end : [],
                        ]
                    )
            )
            .Prepend(Styled("TOCHeading", Words("Contents")));
    }

    private Table Of(DataTable part)
    {
        var (table, fit) = (part.Table, TableFit.Of(part.Table, document.TextWidth));
        TableRow Row(IEnumerable<string> cells, bool isBold, bool isHead) =>
            new(
                cells
                    .Select(
                        OpenXmlElement (cell, i) =>
                        {
                            var words = Words(cell);
                            words.RunProperties = new()
                            {
                                Bold = isBold ? new() : null,
                                FontSize = new() { Val = $"{2 * fit.Size:0}" },
                            };
                            var box = new TableCellProperties(
                                new TableCellWidth
                                {
                                    Width = $"{Twips(fit.Widths[i])}",
                                    Type = TableWidthUnitValues.Dxa,
                                }
                            );
                            if (isHead)
                                box.Append(
                                    new Shading { Val = ShadingPatternValues.Clear, Fill = "EDEDED" },
                                    new TableCellVerticalAlignment { Val = TableVerticalAlignmentValues.Bottom }
                                );
                            return new TableCell(box, With(Styled("TableText", words), layout =>
                                {
                                    layout.KeepNext = isHead ? new() : null;
                                    if (table.Columns[i].IsNumber)
                                        (layout.Indentation, layout.Justification) = (
                                            new() { Right = $"{Twips(TableFit.GapAfter(table, i))}" },
                                            new() { Val = JustificationValues.Right }
                                        );
                                }));
                        }
                    )
                    .Prepend(
                        isHead
                            ? new TableRowProperties(new CantSplit(), new TableHeader())
                            : new TableRowProperties(new CantSplit())
                    )
            );
        return new([
            new TableProperties(
                new TableStyle { Val = "ResultsTable" },
                new TableWidth { Width = $"{Twips(fit.Width)}", Type = TableWidthUnitValues.Dxa },
                new TableLayout { Type = TableLayoutValues.Fixed }
            ),
            new TableGrid(fit.Widths.Select(width => new GridColumn { Width = $"{Twips(width)}" })),
            Row(table.Columns.Select(column => column.Heading), isBold: true, isHead: true),
            .. table.Rows.Select((row, i) => Row(row, part.IsMarked(i), isHead: false)),
        ]);
    }

    private SectionProperties Section(SKSize? plate)
    {
        var size = plate ?? new(document.Paper.Width, document.Paper.Height);
        var (margin, edge) = plate is null ? (Document.Margin, 32f) : (PlateMargin, 15);
        var (header, footer) = (main.AddNewPart<HeaderPart>(), main.AddNewPart<FooterPart>());
        header.Header = new(
            With(Styled("Header", Words(document.Banner)), layout =>
                layout.Justification = new() { Val = JustificationValues.Center }
            )
        );
        footer.Footer = new(
            With(
                Styled(
                    "Footer",
                    Words(new TextStyle(7.5f).Shorten(document.FullTitle, size.Width - 2 * margin - 80)),
                    new Run(new TabChar()),
                    Words("Page "),
                    new SimpleField(Words("1")) { Instruction = "PAGE" },
                    Words(" of "),
                    new SimpleField(Words("1")) { Instruction = "NUMPAGES" }
                ),
                layout =>
                    layout.Tabs = new(
                        new TabStop { Val = TabStopValues.Right, Position = Twips(size.Width - 2 * margin) }
                    )
            )
        );
        return new(
            new HeaderReference { Type = HeaderFooterValues.Default, Id = main.GetIdOfPart(header) },
            new FooterReference { Type = HeaderFooterValues.Default, Id = main.GetIdOfPart(footer) },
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
                Header = (uint)Twips(edge),
                Footer = (uint)Twips(edge),
                Gutter = 0,
            }
        );
    }
}
