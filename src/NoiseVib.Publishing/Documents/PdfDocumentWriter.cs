using NoiseVib.Publishing.Drawing;
using PdfSharp.Drawing;
using PdfSharp.Pdf;
using PdfSharp.Pdf.IO;

namespace NoiseVib.Publishing.Documents;

/// <summary>Writes a document as a PDF. Skia draws the pages, and PDFsharp adds the bookmarks and links that Skia cannot.</summary>
internal static class PdfDocumentWriter
{
    public static void Write(Document document, string path)
    {
        var set = new Typesetter(document);
        using var drawn = new MemoryStream(Page.Pdf(document.FullTitle, set.Pages));
        using var pdf = PdfReader.Open(drawn, PdfDocumentOpenMode.Modify);
        PdfOutline? chapter = null;
        foreach (var mark in set.Bookmarks)
        {
            var page = pdf.Pages[mark.Page];
            var outline = (mark.Level > 1 && chapter is not null ? chapter.Outlines : pdf.Outlines).Add(
                mark.Text,
                page
            );
            (outline.PageDestinationType, outline.Left, outline.Top) = (
                PdfPageDestinationType.Xyz,
                0,
                page.Height.Point - Math.Max(0, mark.Y - 12)
            );
            chapter = mark.Level == 1 ? outline : chapter;
        }
        foreach (var (page, box, target) in set.Links)
            pdf.Pages[page]
                .AddDocumentLink(
                    new PdfRectangle(new XRect(box.Left, document.Paper.Height - box.Bottom, box.Width, box.Height)),
                    target().Page + 1
                );
        pdf.PageMode = set.Bookmarks.Count > 0 ? PdfPageMode.UseOutlines : PdfPageMode.UseNone;
        pdf.Save(path);
    }
}
