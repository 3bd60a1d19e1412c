using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Wordprocessing;

namespace NoiseVib.Publishing.Documents;

/// <summary>The PDF's look as Word's own named styles, so that a firm's template can restyle the whole document.</summary>
internal static class WordStyles
{
    public const string Grey = "585858";

    /// <summary>Word measures in twentieths of a point.</summary>
    public static int Twips(float points) => (int)MathF.Round(20 * points);

    public static Styles All() =>
        new([
            new DocDefaults(
                new RunPropertiesDefault(
                    new RunPropertiesBaseStyle(
                        new RunFonts
                        {
                            Ascii = "Arial",
                            HighAnsi = "Arial",
                            ComplexScript = "Arial",
                        },
                        new FontSize { Val = "20" }
                    )
                )
            ),
            new Style(
                new StyleName { Val = "Normal" },
                new PrimaryStyle(),
                new StyleParagraphProperties(
                    new WidowControl(),
                    new SpacingBetweenLines
                    {
                        After = "140",
                        Line = "276",
                        LineRule = LineSpacingRuleValues.Auto,
                    }
                )
            )
            {
                Type = StyleValues.Paragraph,
                StyleId = "Normal",
                Default = true,
            },
            Paragraph("Title", "Title", 22, 0, 2, isBold: true),
            Paragraph("Subtitle", "Subtitle", 14, 0, 14, colour: Grey),
            Paragraph("Heading1", "heading 1", 14, 16, 5, isBold: true, outline: 0),
            Paragraph("Heading2", "heading 2", 11, 10, 4, isBold: true, outline: 1),
            Paragraph("TOCHeading", "TOC Heading", 14, 14, 4, isBold: true),
            Paragraph("TOC1", "toc 1", 10, 5, 0),
            Paragraph("TOC2", "toc 2", 9, 1, 0, indent: 16),
            Paragraph("Caption", "caption", 9, 8, 3, isBold: true),
            Paragraph("ListBullet", "List Bullet", 10, 0, 5),
            Paragraph("Note", "Note", 8, 4, 7, colour: Grey),
            Paragraph("TableText", "Table Text", 8, 2, 2),
            Paragraph("Header", "header", 9, 0, 0, isBold: true),
            Paragraph("Footer", "footer", 7.5f, 0, 0, colour: Grey),
            new Style(
                new StyleName { Val = "Results Table" },
                new StyleTableProperties(
                    new TableBorders(
                        new BottomBorder
                        {
                            Val = BorderValues.Single,
                            Size = 2,
                            Color = "B4B4B4",
                        },
                        new InsideHorizontalBorder
                        {
                            Val = BorderValues.Single,
                            Size = 2,
                            Color = "B4B4B4",
                        }
                    ),
                    new TableCellMarginDefault(
                        new TableCellLeftMargin { Width = (short)Twips(TableFit.Padding), Type = TableWidthValues.Dxa },
                        new TableCellRightMargin { Width = (short)Twips(TableFit.Padding), Type = TableWidthValues.Dxa }
                    )
                )
            )
            {
                Type = StyleValues.Table,
                StyleId = "ResultsTable",
            },
        ]);

    public static Numbering Bullets() =>
        new(
            new AbstractNum(
                new Level(
                    new NumberingFormat { Val = NumberFormatValues.Bullet },
                    new LevelText { Val = "•" },
                    new PreviousParagraphProperties(new Indentation { Left = "320", Hanging = "220" })
                )
                {
                    LevelIndex = 0,
                }
            )
            {
                AbstractNumberId = 1,
            },
            new NumberingInstance(new AbstractNumId { Val = 1 }) { NumberID = 1 }
        );

    private static Style Paragraph(
        string id,
        string name,
        float size,
        float before,
        float after,
        bool isBold = false,
        string? colour = null,
        int? outline = null,
        float indent = 0
    )
    {
        var layout = new StyleParagraphProperties
        {
            KeepNext = isBold ? new() : null,
            SpacingBetweenLines = new()
            {
                Before = $"{Twips(before)}",
                After = $"{Twips(after)}",
                Line = id == "ListBullet" ? "276" : "240",
                LineRule = LineSpacingRuleValues.Auto,
            },
            Indentation = indent > 0 ? new() { Left = $"{Twips(indent)}" } : null,
            OutlineLevel = outline is { } level ? new() { Val = level } : null,
            NumberingProperties = id == "ListBullet" ? new(new NumberingId { Val = 1 }) : null,
        };
        var type = new StyleRunProperties
        {
            Bold = isBold ? new() : null,
            Color = colour is null ? null : new() { Val = colour },
            FontSize = new() { Val = $"{2 * size:0}" },
        };
        return new(
            (OpenXmlElement[])
                [new StyleName { Val = name }, new BasedOn { Val = "Normal" }, new PrimaryStyle(), layout, type]
        )
        {
            Type = StyleValues.Paragraph,
            StyleId = id,
        };
    }
}
