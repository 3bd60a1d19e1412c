using System.Reflection;
using ArchUnitNET.Loader;

namespace NoiseVib.Tests.Architecture;

public class LayeringTests
{
    /// <summary>Each may use only those before it.</summary>
    private static readonly string[] Projects =
    [
        "NoiseVib",
        "NoiseVib.Gis",
        "NoiseVib.Projects",
        "NoiseVib.Publishing",
        "NoiseVib.Workspaces",
        "NoiseVib.Cli",
    ];

    public static TheoryData<string> EachProject => [.. Projects];

    [Theory]
    [MemberData(nameof(EachProject))]
    public void A_project_uses_only_those_before_it(string project)
    {
        var used = Assembly.Load(project).GetReferencedAssemblies().Select(other => other.Name).Intersect(Projects);

        Assert.Empty(used.Except(Projects.TakeWhile(other => other != project)));
    }

    [Theory]
    [MemberData(nameof(EachProject))]
    public void No_folders_use_each_other_directly_or_round_a_ring(string project)
    {
        var types = new ArchLoader()
            .LoadAssembly(Assembly.Load(project))
            .Build()
            .Types.Where(type =>
                type.Assembly.Name.Split(',')[0] == project
                && type.Namespace.FullName.StartsWith(project, StringComparison.Ordinal)
            )
            .ToHashSet();
        var uses = types
            .SelectMany(type => type.Dependencies.Where(use => types.Contains(use.Target)))
            .Select(use => Siblings(use.Origin.Namespace.FullName, use.Target.Namespace.FullName))
            .Where(use => use.From != use.To)
            .ToHashSet();

        Assert.NotEmpty(uses);
        Assert.Empty(InRings(uses));
    }

    [Fact]
    public void A_ring_of_folders_is_found()
    {
        HashSet<(string, string)> uses = [Siblings("A.B.Deep", "A.C"), ("A.C", "A.D"), ("A.D", "A.B"), ("A.D", "A.E")];

        Assert.Equal(["A.B -> A.C", "A.C -> A.D", "A.D -> A.B"], InRings(uses).Order());
    }

    [Theory]
    [MemberData(nameof(EachProject))]
    public void Each_files_namespace_is_its_folder(string project)
    {
        string source = Path.Join(Sandbox.Repository, "src");
        foreach (string file in Directory.GetFiles(Path.Join(source, project), "*.cs", SearchOption.AllDirectories))
        {
            string folder = Path.GetRelativePath(source, Path.GetDirectoryName(file))
                .Replace(Path.DirectorySeparatorChar, '.');
            if (Path.GetFileName(file) != "Program.cs")
                Assert.Contains($"namespace {folder};", File.ReadLines(file));
        }
    }

    [Fact]
    public void The_core_has_no_files_console_or_native_code()
    {
        var core = Assembly.Load("NoiseVib");
        var used = new ArchLoader().LoadAssembly(core).Build().ReferencedTypes.Select(type => type.FullName).ToList();
        const BindingFlags Static = BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic;

        Assert.Contains("System.Math", used);
        Assert.DoesNotContain(used, name =>
            name == "System.Console" || name.StartsWith("System.IO.", StringComparison.Ordinal)
        );
        Assert.DoesNotContain(core.GetTypes().SelectMany(type => type.GetMethods(Static)), method =>
            method.Attributes.HasFlag(MethodAttributes.PinvokeImpl)
        );
    }

    /// <summary>The two folders where the paths part. A folder's own files count as a sibling of its subfolders.</summary>
    private static (string From, string To) Siblings(string from, string to)
    {
        int shared = from.Split('.').Zip(to.Split('.')).TakeWhile(pair => pair.First == pair.Second).Count();
        string Folder(string name) =>
            name.Split('.').Length > shared ? string.Join('.', name.Split('.').Take(shared + 1)) : name + ".*";
        return (Folder(from), Folder(to));
    }

    /// <summary>Drops uses that lead nowhere or come from nowhere, until only rings are left.</summary>
    private static List<string> InRings(HashSet<(string From, string To)> uses)
    {
        bool IsLoose((string From, string To) use) =>
            !uses.Any(other => other.From == use.To) || !uses.Any(other => other.To == use.From);
        while (uses.Where(IsLoose).ToList() is [_, ..] loose)
            uses.ExceptWith(loose);
        return [.. uses.Select(use => $"{use.From} -> {use.To}")];
    }
}
