using NoiseVib.Publishing.Output;

namespace NoiseVib.Workspaces.Results;

/// <summary>What one call wrote.</summary>
public sealed class WrittenResults
{
    internal WrittenResults(OutputContext run, IReadOnlyList<string> parts, IReadOnlyList<string> files)
    {
        Run = run;
        Parts = parts;
        Folder = run.Folder.Path;
        Files = files;
    }

    /// <summary>The results folder's full path.</summary>
    public string Folder { get; }

    /// <summary>The files, by their paths within it, with forward slashes.</summary>
    public IReadOnlyList<string> Files { get; }

    internal OutputContext Run { get; }

    internal IReadOnlyList<string> Parts { get; }
}
