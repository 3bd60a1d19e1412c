namespace NoiseVib.Workspaces.Calls;

/// <summary>A caller named something that the project does not have, or that cannot be used.</summary>
/// <param name="argument">Which argument, such as <c>phase</c>, so that a client can point to its own control.</param>
/// <param name="message">The cause and the fix.</param>
internal sealed class BadArgumentException(string argument, string message) : Exception(message)
{
    public string Argument => argument;
}
