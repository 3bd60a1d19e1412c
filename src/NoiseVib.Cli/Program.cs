using NoiseVib.Cli;
using NoiseVib.Cli.Terminal;

var screen = Screen.Standard;
using var signals = new StopSignals(screen);
int exitCode = Tool.Run(args, screen with { Interrupt = signals.Token });
return signals.ExitCode ?? exitCode;
