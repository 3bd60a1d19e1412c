namespace NoiseVib.Tests.Compatibility;

/// <summary>What was saved with version 0.1.0.</summary>
internal static class Release
{
    public static string Folder { get; } = Path.Join(Sandbox.Repository, "tests/NoiseVib.Tests/Compatibility/0.1.0");

    public static string[] List(string name)
    {
        string[] lines = File.ReadAllLines(Path.Join(Folder, "lists", $"{name}.txt"));
        Assert.NotEmpty(lines);
        return lines;
    }

    /// <summary>A list whose lines read <c>owner: name,name</c>.</summary>
    public static IEnumerable<(string Owner, string[] Names)> Groups(string name) =>
        List(name).Select(line => line.Split(": ")).Select(halves => (halves[0], halves[1].Split(',')));

    public static Sandbox Project()
    {
        var box = new Sandbox();
        Copy("project", box.Folder);
        return box;
    }

    public static Sandbox ProjectWithResults()
    {
        var box = Project();
        Copy("results", box.PathOf("out"));
        return box;
    }

    /// <summary>Does each of <c>monitor</c>'s three jobs.</summary>
    public static void Monitor(Sandbox box)
    {
        Sandbox.Command("monitor", box.Project, box.PathOf("readings.csv")).Succeeded();
        Sandbox.Command("monitor", box.Project, box.PathOf("readings.csv"), "--baseline").Succeeded();
        Sandbox.Command("monitor", box.Project, box.PathOf("test-pile.csv"), "--fit").Succeeded();
    }

    private static void Copy(string part, string to)
    {
        string from = Path.Join(Folder, part);
        foreach (string file in Directory.GetFiles(from, "*", SearchOption.AllDirectories))
        {
            string copy = Path.Join(to, Path.GetRelativePath(from, file));
            Directory.CreateDirectory(Path.GetDirectoryName(copy));
            File.Copy(file, copy);
        }
    }
}
