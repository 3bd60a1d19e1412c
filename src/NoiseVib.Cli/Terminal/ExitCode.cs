namespace NoiseVib.Cli.Terminal;

/// <summary>What the tool exits with.</summary>
internal static class ExitCode
{
    public const int Done = 0,
        Failed = 1,
        BadInput = 2,
        Exceeded = 3;
}
