using System.Diagnostics;

namespace NoiseVib.Tests.Noise;

internal static class GdalTool
{
    /// <summary>Runs one of GDAL's own programs, and gives what it wrote.</summary>
    public static string Run(string program, string[] arguments, string input = "")
    {
        using var process = Process.Start(
            new ProcessStartInfo(program, arguments) { RedirectStandardInput = true, RedirectStandardOutput = true }
        );
        process.StandardInput.Write(input);
        process.StandardInput.Close();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        Assert.Equal(0, process.ExitCode);
        return output;
    }
}
