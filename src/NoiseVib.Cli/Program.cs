using NoiseVib.Cli;
using NoiseVib.Cli.Terminal;

return Tool.Run(args, Screen.Standard);
