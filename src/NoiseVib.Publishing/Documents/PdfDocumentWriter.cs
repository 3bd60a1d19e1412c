using NoiseVib.Publishing.Drawing;
using PdfSharp.Drawing;
using PdfSharp.Pdf;
using PdfSharp.Pdf.IO;

namespace NoiseVib.Publishing.Documents;

/// <summary>
/// Writes a document as a PDF. Skia draws the pages, and PDFsharp adds the bookmarks and links that Skia cannot.
/// </summary>
internal static class PdfDocumentWriter
{
    /// <summary>How far above its heading a bookmark opens the page, in points.</summary>
    private const float BookmarkHeadroom = 12;

    public static void Write(Document document, string path)
    {
        var typesetter = new Typesetter(document);
        using var drawn = new MemoryStream(Page.Pdf(document.FullTitle, typesetter.Pages));
        using var pdf = PdfReader.Open(drawn, PdfDocumentOpenMode.Modify);
        AddBookmarks(pdf, typesetter.Bookmarks);
        foreach (var (page, box, target) in typesetter.Links)
        {
            // A PDF measures y from the bottom, and a link counts pages from 1.
            var area = new XRect(box.Left, document.Paper.Height - box.Bottom, box.Width, box.Height);
            pdf.Pages[page].AddDocumentLink(new PdfRectangle(area), typesetter.PageOf(target) + 1);
        }
        pdf.PageMode = typesetter.Bookmarks.Count > 0 ? PdfPageMode.UseOutlines : PdfPageMode.UseNone;
        pdf.Save(path);
    }

    private static void AddBookmarks(PdfDocument pdf, IEnumerable<Bookmark> bookmarks)
    {
        PdfOutline? chapter = null;
        foreach (var bookmark in bookmarks)
        {
            var page = pdf.Pages[bookmark.Page];
            var siblings = bookmark.Level > 1 && chapter is not null ? chapter.Outlines : pdf.Outlines;
            var outline = siblings.Add(bookmark.Text, page);
            outline.PageDestinationType = PdfPageDestinationType.Xyz;
            outline.Left = 0;
            outline.Top = page.Height.Point - Math.Max(0, bookmark.Y - BookmarkHeadroom);
            if (bookmark.Level == 1)
                chapter = outline;
        }
    }
}
