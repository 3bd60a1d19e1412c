using System.Text.RegularExpressions;

namespace NoiseVib.Tests.Docs;

public partial class LinkTests
{
    [Fact]
    public void Every_link_in_the_manual_leads_to_a_file_and_a_heading()
    {
        var pages = Directory
            .GetFiles(Sandbox.Repository, "*.md")
            .Concat(Directory.GetFiles(Path.Join(Sandbox.Repository, "docs"), "*.md"));
        var links = pages
            .SelectMany(page => Link().Matches(File.ReadAllText(page)), (page, link) => (page, link))
            .ToList();

        Assert.NotEmpty(links);
        Assert.Empty(
            links
                .Where(each => !Leads(each.page, each.link))
                .Select(each => $"{Path.GetFileName(each.page)}: {each.link}")
        );
    }

    private static bool Leads(string page, Match link)
    {
        string file = link.Groups[1].Length == 0 ? page : Path.Join(Path.GetDirectoryName(page), link.Groups[1].Value);
        return Path.Exists(file)
            && (!link.Groups[2].Success || File.ReadLines(file).Select(Anchor).Contains(link.Groups[2].Value));
    }

    private static string Anchor(string line)
    {
        string heading = line.StartsWith('#') ? line.TrimStart('#').Trim().ToLowerInvariant().Replace(' ', '-') : "";
        return string.Concat(heading.Where(letter => char.IsLetterOrDigit(letter) || letter is '-' or '_'));
    }

    [GeneratedRegex(@"\]\(([^):#]*)(?:#([^)]+))?\)")]
    private static partial Regex Link();
}
