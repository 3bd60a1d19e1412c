using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Wordprocessing;

namespace NoiseVib.Publishing.Documents;

/// <summary>
/// The PDF's look as Word's own named styles, so that a firm's template can restyle the whole document.
/// Sizes are points.
/// </summary>
internal static class WordStyles
{
    public const string TableStyleId = "ResultsTable";
    public const float FooterSize = 7.5f;

    private const string Typeface = "Arial";
    private const string Grey = "585858";
    private const string Hairline = "B4B4B4";
    private const int BulletListId = 1;

    // Line spacing is in 240ths of a line.
    private const string SingleSpacing = "240";
    private const string BodySpacing = "276";

    /// <summary>Word measures lengths in twentieths of a point.</summary>
    public static int Twips(float points) => (int)MathF.Round(20 * points);

    /// <summary>Word measures type in half points.</summary>
    public static FontSize FontSizeOf(float points) => new() { Val = $"{2 * points:0}" };

    public static Styles AllStyles() =>
        new([
            Defaults(),
            NormalStyle(),
            ParagraphStyle("Title", "Title", size: 22, before: 0, after: 2, isBold: true),
            ParagraphStyle("Subtitle", "Subtitle", size: 14, before: 0, after: 14, colour: Grey),
            ParagraphStyle("Heading1", "heading 1", size: 14, before: 16, after: 5, isBold: true, outlineLevel: 0),
            ParagraphStyle("Heading2", "heading 2", size: 11, before: 10, after: 4, isBold: true, outlineLevel: 1),
            ParagraphStyle("TOCHeading", "TOC Heading", size: 14, before: 14, after: 4, isBold: true),
            ParagraphStyle("TOC1", "toc 1", size: 10, before: 5, after: 0),
            ParagraphStyle("TOC2", "toc 2", size: 9, before: 1, after: 0, indent: 16),
            ParagraphStyle("Caption", "caption", size: 9, before: 8, after: 3, isBold: true),
            ParagraphStyle("ListBullet", "List Bullet", size: 10, before: 0, after: 5, isBulleted: true),
            ParagraphStyle("Note", "Note", size: 8, before: 4, after: 7, colour: Grey),
            ParagraphStyle("TableText", "Table Text", size: 8, before: 2, after: 2),
            ParagraphStyle("Header", "header", size: 9, before: 0, after: 0, isBold: true),
            ParagraphStyle("Footer", "footer", FooterSize, before: 0, after: 0, colour: Grey),
            ResultsTableStyle(),
        ]);

    public static Numbering BulletNumbering()
    {
        var level = new Level(
            new NumberingFormat { Val = NumberFormatValues.Bullet },
            new LevelText { Val = "•" },
            new PreviousParagraphProperties(new Indentation { Left = $"{Twips(16)}", Hanging = $"{Twips(11)}" })
        )
        {
            LevelIndex = 0,
        };
        return new(
            new AbstractNum(level) { AbstractNumberId = BulletListId },
            new NumberingInstance(new AbstractNumId { Val = BulletListId }) { NumberID = BulletListId }
        );
    }

    private static DocDefaults Defaults()
    {
        var fonts = new RunFonts
        {
            Ascii = Typeface,
            HighAnsi = Typeface,
            ComplexScript = Typeface,
        };
        return new DocDefaults(new RunPropertiesDefault(new RunPropertiesBaseStyle(fonts, FontSizeOf(10))));
    }

    private static Style NormalStyle()
    {
        var spacing = new SpacingBetweenLines
        {
            After = $"{Twips(7)}",
            Line = BodySpacing,
            LineRule = LineSpacingRuleValues.Auto,
        };
        var layout = new StyleParagraphProperties(new WidowControl(), spacing);
        return new Style(new StyleName { Val = "Normal" }, new PrimaryStyle(), layout)
        {
            Type = StyleValues.Paragraph,
            StyleId = "Normal",
            Default = true,
        };
    }

    private static Style ResultsTableStyle()
    {
        short padding = (short)Twips(TableFit.Padding);
        var borders = new TableBorders(HairlineBorder<BottomBorder>(), HairlineBorder<InsideHorizontalBorder>());
        var margins = new TableCellMarginDefault(
            new TableCellLeftMargin { Width = padding, Type = TableWidthValues.Dxa },
            new TableCellRightMargin { Width = padding, Type = TableWidthValues.Dxa }
        );
        return new Style(new StyleName { Val = "Results Table" }, new StyleTableProperties(borders, margins))
        {
            Type = StyleValues.Table,
            StyleId = TableStyleId,
        };
    }

    /// <summary>A border's size is in eighths of a point.</summary>
    private static T HairlineBorder<T>()
        where T : BorderType, new() =>
        new()
        {
            Val = BorderValues.Single,
            Size = 2,
            Color = Hairline,
        };

    /// <summary>A bold paragraph is a heading or a caption, so it is kept with the next.</summary>
    private static Style ParagraphStyle(
        string id,
        string name,
        float size,
        float before,
        float after,
        bool isBold = false,
        bool isBulleted = false,
        string? colour = null,
        int? outlineLevel = null,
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
                Line = isBulleted ? BodySpacing : SingleSpacing,
                LineRule = LineSpacingRuleValues.Auto,
            },
            Indentation = indent > 0 ? new() { Left = $"{Twips(indent)}" } : null,
            OutlineLevel = outlineLevel is { } level ? new() { Val = level } : null,
            NumberingProperties = isBulleted ? new(new NumberingId { Val = BulletListId }) : null,
        };
        var font = new StyleRunProperties
        {
            Bold = isBold ? new() : null,
            Color = colour is null ? null : new() { Val = colour },
            FontSize = FontSizeOf(size),
        };
        OpenXmlElement[] content =
        [
            new StyleName { Val = name },
            new BasedOn { Val = "Normal" },
            new PrimaryStyle(),
            layout,
            font,
        ];
        return new Style(content) { Type = StyleValues.Paragraph, StyleId = id };
    }
}
