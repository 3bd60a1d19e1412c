using System.Text.RegularExpressions;
using SkiaSharp;
using UglyToad.PdfPig;
using UglyToad.PdfPig.Content;
using UglyToad.PdfPig.Core;

namespace NoiseVib.Tests.Figures;

/// <summary>A page of a PDF as another library reads it back, in points from its bottom left.</summary>
internal sealed partial class Printed(Page page)
{
    public Page Page => page;

    /// <summary>Its letters in the order drawn, with a space wherever the pen jumps.</summary>
    public string Text { get; } =
        Spaces()
            .Replace(
                string.Concat(
                    page.Letters.Select(
                        (letter, i) => (i > 0 && Jumps(page.Letters[i - 1], letter) ? " " : "") + letter.Value
                    )
                ),
                " "
            );

    /// <summary>The box of the map: the first that has a border's pen.</summary>
    public PdfRectangle Frame =>
        page
            .Paths.Where(path => path.IsStroked && Math.Abs(path.LineWidth - 0.7) < 0.01)
            .Select(path => path.GetBoundingRectangle().Value)
            .First(box => box.Width > 200);

    public static Printed Figure(Sandbox box, string name) =>
        Assert.Single(Pages(box.PathOf($"out/figures/{name}.pdf")));

    public static List<Printed> Pages(string path)
    {
        using var pdf = PdfDocument.Open(path);
        return [.. pdf.GetPages().Select(page => new Printed(page))];
    }

    /// <summary>Each stretch of text that was drawn in one go.</summary>
    public List<List<Letter>> Runs()
    {
        var runs = new List<List<Letter>>();
        foreach (var letter in page.Letters)
        {
            if (runs.Count == 0 || Jumps(runs[^1][^1], letter))
                runs.Add([]);
            runs[^1].Add(letter);
        }
        return runs;
    }

    /// <summary>The boxes of the shapes that are filled with a colour.</summary>
    public List<PdfRectangle> Filled(string colour) =>
        [
            .. page
                .Paths.Where(path =>
                    path.IsFilled
                    && path.FillColor.ToRGBValues() is var (r, g, b)
                    && $"#{(int)Math.Round(255 * r):x2}{(int)Math.Round(255 * g):x2}{(int)Math.Round(255 * b):x2}"
                        == colour
                )
                .Select(path => path.GetBoundingRectangle().Value),
        ];

    /// <summary>The colour of a figure's PNG at a point of the page.</summary>
    public static string ColourAt(SKBitmap png, double x, double y) =>
        "#" + png.GetPixel((int)(x * 300 / 72), png.Height - (int)(y * 300 / 72)).ToString()[3..];

    public void Says(params string[] phrases) =>
        Assert.All(phrases, phrase =>
            Assert.True(Text.Contains(phrase, StringComparison.Ordinal), $"\"{phrase}\" is not in: {Text}")
        );

    /// <summary>Asserts that no letter is off the paper's printable part, or on a letter of other text.</summary>
    public void IsTidy()
    {
        var letters = Runs()
            .SelectMany(
                (run, i) =>
                    run.Where(letter => letter.Value.Trim().Length > 0)
                        .Select(letter => (Run: i, letter.Value, At: letter.BoundingBox.Centroid))
            )
            .OrderBy(letter => letter.At.X)
            .ToList();
        Assert.All(letters, letter =>
            Assert.True(
                letter.At.X > 30 && letter.At.X < page.Width - 30 && letter.At.Y > 18 && letter.At.Y < page.Height - 18,
                $"\"{letter.Value}\" is at {letter.At}"
            )
        );
        for (int i = 0; i < letters.Count; i++)
        {
            for (int k = i + 1; k < letters.Count && letters[k].At.X - letters[i].At.X < 2.5; k++)
                Assert.False(
                    letters[i].Run != letters[k].Run && Math.Abs(letters[k].At.Y - letters[i].At.Y) < 3,
                    $"\"{letters[i].Value}\" and \"{letters[k].Value}\" collide at {letters[i].At}"
                );
        }
    }

    private static bool Jumps(Letter from, Letter to) =>
        double.Hypot(to.StartBaseLine.X - from.EndBaseLine.X, to.StartBaseLine.Y - from.EndBaseLine.Y) > 1;

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();
}
