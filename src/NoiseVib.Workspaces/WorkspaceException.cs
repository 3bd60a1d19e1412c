namespace NoiseVib.Workspaces;

/// <summary>The project has mistakes, or a call named something that the project does not have.</summary>
public sealed class WorkspaceException : Exception
{
    internal WorkspaceException(IReadOnlyList<string> mistakes, string? argument = null)
        : base(string.Join('\n', mistakes))
    {
        Mistakes = mistakes;
        Argument = argument;
    }

    /// <summary>Each mistake, with its cause and its fix.</summary>
    public IReadOnlyList<string> Mistakes { get; }

    /// <summary>The argument that is at fault, such as <c>phase</c>; null if the project is.</summary>
    internal string? Argument { get; }
}
