namespace NoiseVib.Workspaces;

/// <summary>How much a <see cref="Diagnostic"/> matters.</summary>
public enum Severity
{
    /// <summary>A choice that was made for the user.</summary>
    Note,

    /// <summary>Something that may make the results wrong.</summary>
    Warning,

    /// <summary>A mistake in the input. Nothing can be computed until it is mended.</summary>
    Error,
}

/// <summary>A message about a project, in the words that the command line prints.</summary>
/// <param name="Severity">How much it matters.</param>
/// <param name="Message">For an error: the file and line, the cause and the fix.</param>
public sealed record Diagnostic(Severity Severity, string Message);
