using System.Net;
using System.Text.RegularExpressions;
using NoiseVib.Publishing.Output;

namespace NoiseVib.Publishing.Viewer;

/// <summary><c>viewer.html</c>: the page built from <c>viewer/</c>, with a run's data in it.</summary>
internal static partial class ViewerPage
{
    private const string FileName = "viewer.html";

    /// <summary>Computes what the page needs, and gives the job that writes it.</summary>
    public static Action Job(OutputContext run)
    {
        var buildData = new ViewerData(run).Prepare();
        return () => Write(run, buildData().ToJsonString());
    }

    private static void Write(OutputContext run, string data)
    {
        var outreach = run.Project.Outreach;
        var values = new Dictionary<string, string>
        {
            ["title"] = WebUtility.HtmlEncode(outreach.Title.Length > 0 ? outreach.Title : run.Study.Name),
            ["description"] = WebUtility.HtmlEncode(outreach.Description),
            ["draft"] = run.Study.Grid.IsDraft ? "DRAFT: a coarse preview, not for publication." : "",
            ["credits"] = run.Project.Figures.Credits is { Length: > 0 } credits
                ? WebUtility.HtmlEncode($"Data: {credits}")
                : "",
            // The standard encoder escapes "<", so no text can end the script element.
            ["data"] = data,
        };
        string page = Slot().Replace(ReadTemplate(), slot => values[slot.Groups[1].Value]);
        File.WriteAllText(run.Folder.Stage(FileName), page);
    }

    private static string ReadTemplate()
    {
        var resource = typeof(ViewerPage).Assembly.GetManifestResourceStream(FileName);
        using var reader = new StreamReader(resource ?? throw new FileNotFoundException(FileName));
        return reader.ReadToEnd();
    }

    [GeneratedRegex("@@(title|description|draft|credits|data)@@")]
    private static partial Regex Slot();
}
