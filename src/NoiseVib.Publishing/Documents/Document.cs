using NoiseVib.Gis.Export;
using NoiseVib.Projects.Styles;
using NoiseVib.Publishing.Drawing;

namespace NoiseVib.Publishing.Documents;

/// <summary>A document's content, which is written as a PDF or for Word.</summary>
internal sealed record Document(string Title, Paper Paper)
{
    /// <summary>The margin round the text, in points.</summary>
    public const float Margin = 64;

    /// <summary>What it is about, under the title and at the foot of each page.</summary>
    public string Subject { get; init; } = "";

    /// <summary>A warning for the head of every page; empty for none.</summary>
    public string Banner { get; init; } = "";

    public IReadOnlyList<Part> Parts { get; init; } = [];

    public float TextWidth => Paper.Width - 2 * Margin;

    public string FullTitle => Subject.Length > 0 ? $"{Subject}: {Title}" : Title;
}

/// <summary>One item of a document: a heading, a paragraph, a list, a table or a figure.</summary>
internal abstract record Part;

/// <summary>A heading of level 1 or 2, which is also a bookmark.</summary>
internal sealed record Heading(string Text, int Level = 1) : Part
{
    public bool StartsPage { get; init; }
}

internal sealed record Paragraph(string Text) : Part
{
    /// <summary>Whether it is small print.</summary>
    public bool IsNote { get; init; }
}

internal sealed record Bullets(IReadOnlyList<string> Items) : Part;

/// <summary>A table, whose heading row is repeated on each page.</summary>
internal sealed record DataTable(string Caption, ResultTable Table) : Part
{
    /// <summary>Which rows stand out, in bold.</summary>
    public Func<int, bool> IsMarked { get; init; } = _ => false;
}

/// <summary>A drawing among the text. It must be no wider than the text.</summary>
internal sealed record Picture(string Caption, Page Page) : Part;

/// <summary>
/// A drawing that is a page of its own, at its true size. It has its own title, and a blank margin of 30 points.
/// </summary>
internal sealed record FullPageFigure(string Caption, Page Page) : Part;

/// <summary>The table of contents.</summary>
internal sealed record Contents : Part;
