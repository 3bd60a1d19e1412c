using System.Globalization;
using System.Text.RegularExpressions;

namespace NoiseVib.Tests.ReadBack;

/// <summary>Reads figures out of text that is meant for people.</summary>
internal static class Shown
{
    public const string Mark = "outside the law's range";

    /// <summary>Finds some words, and gives the number that stands for each <c>#</c> in them.</summary>
    public static string[] Numbers(string text, string words)
    {
        string pattern = Regex.Escape(words).Replace(@"\#", @"(\d[\d,]*(?:\.\d+)?)").Replace(@"\ ", @"\s+");
        var match = Regex.Match(text, $@"(?<![\w.]){pattern}");
        Assert.True(match.Success, $"\"{words}\" is not in: {text}");
        return [.. match.Groups.Values.Skip(1).Select(group => group.Value)];
    }

    /// <summary>Asserts that some words are there, with each <c>#</c> a rounding of its cell.</summary>
    public static void Says(string text, string words, params string[] cells)
    {
        string[] numbers = Numbers(text, words);
        Assert.Equal(cells.Length, numbers.Length);
        Assert.All(cells.Zip(numbers), pair => Rounds(pair.First, pair.Second));
    }

    /// <summary>Asserts that both can be roundings of one value, or that both are empty.</summary>
    public static void Rounds(string cell, string shown)
    {
        if (cell.Length == 0 || shown.Length == 0)
        {
            Assert.Equal(cell, shown);
            return;
        }

        string number = shown.Split(' ')[0];
        decimal gap = Math.Abs(Parse(cell) - Parse(number));
        // The CSV files drop trailing zeros of a PPV, but always have more digits than what is shown.
        decimal slack = HalfStep(number) + Math.Min(HalfStep(cell), HalfStep(number) / 10);
        Assert.True(gap <= slack, $"{cell} is shown as {shown}");
    }

    public static string Marked(bool isTooNear) => isTooNear ? $" ({Mark})" : "";

    private static decimal Parse(string number) => decimal.Parse(number, CultureInfo.InvariantCulture);

    private static decimal HalfStep(string number) => new decimal(5, 0, 0, false, (byte)(Parse(number).Scale + 1));
}
