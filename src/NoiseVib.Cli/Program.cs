using NoiseVib.Cli;
using NoiseVib.Cli.Terminal;

var screen = Screen.Standard;

// The progress bars hide the cursor, and Ctrl-C would leave it so.
if (screen.IsInteractive)
    Console.CancelKeyPress += (_, _) => screen.Error.WriteLine("\e[?25h");
return Tool.Run(args, screen);
