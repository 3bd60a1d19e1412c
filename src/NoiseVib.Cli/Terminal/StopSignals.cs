using System.Runtime.InteropServices;

namespace NoiseVib.Cli.Terminal;

/// <summary>Turns Ctrl-C and a request to terminate into cancellation, so that the work can tidy up first.</summary>
internal sealed class StopSignals : IDisposable
{
    /// <summary>A shell gives 128 plus the signal's number for a program that a signal ended.</summary>
    private const int Interrupted = 128 + 2;
    private const int Terminated = 128 + 15;

    private const string ShowCursor = "\e[?25h";

    /// <summary>If the program has not ended by itself after this long, the signal ends it.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(2);

    private readonly CancellationTokenSource source = new();
    private readonly PosixSignalRegistration[] registrations;
    private readonly Screen screen;

    public StopSignals(Screen screen)
    {
        this.screen = screen;
        registrations =
        [
            PosixSignalRegistration.Create(PosixSignal.SIGINT, _ => Stop(Interrupted)),
            PosixSignalRegistration.Create(PosixSignal.SIGTERM, _ => Stop(Terminated)),
        ];
    }

    public CancellationToken Token => source.Token;

    /// <summary>Null unless a signal has come.</summary>
    public int? ExitCode { get; private set; }

    /// <summary>The source is left for the process's end, as a handler may be using it.</summary>
    public void Dispose() => Array.ForEach(registrations, registration => registration.Dispose());

    private void Stop(int exitCode)
    {
        ExitCode = exitCode;

        // The progress bars hide the cursor.
        if (screen.IsInteractive)
            screen.Error.WriteLine(ShowCursor);
        source.Cancel();
        Thread.Sleep(Grace);
    }
}
