using System.Text.RegularExpressions;
using NoiseVib.Gis.Text;
using NoiseVib.Units;

namespace NoiseVib.Projects.Readings;

/// <summary>Brings a column of vibration levels to VdB re 1 µin/s, in which the limits on Lv are given.</summary>
internal static partial class VelocityLevels
{
    /// <summary>1 µin/s, in m/s.</summary>
    private const double Reference = 2.54e-8;

    /// <summary>The level of an RMS velocity.</summary>
    public static double Of(Velocity rms) => 20 * Math.Log10(rms.MetresPerSecond / Reference);

    /// <summary>The decibels to add to the levels of a column.</summary>
    public static double Correction(MeterTable table, int column, DiagnosticLog notes)
    {
        var heading = table.Headings[column];
        string subject = $"{table.HeaderLocation}: \"{table.NameOf(column)}\"";
        if (MeterNames.IsVelocityUnit(heading.Unit))
        {
            notes.Notice($"{subject} is taken as the highest RMS velocity over a second, and turned into VdB.");
            return 0;
        }
        if (heading.Reference.Length > 0)
        {
            var own = ParseReference(heading.Reference)
                ?? throw new InputException(
                    $"{subject} is not relative to a velocity that can be read, such as 1 µin/s or 1e-9 m/s. "
                        + "A level of acceleration cannot be held against a limit on Lv."
                );
            if (Math.Abs(own.MetresPerSecond / Reference - 1) > 1e-6)
                notes.Notice($"{subject} is changed by {Of(own):+0.0;-0.0} dB, to VdB re 1 µin/s.");
            return Of(own);
        }

        // Japanese meters call a level of acceleration Lv, and European ones use 1 nm/s or 50 nm/s.
        if (heading.Unit != "vdb" && !table.Rows.Exists(row => IsInVdB(row.At(column))))
            notes.Warn(
                $"{subject} is taken to be a velocity level in VdB re 1 µin/s. "
                    + "Confirm that with (VdB) in its name, or give its reference, as in (dB re 1e-9 m/s)."
            );
        return 0;
    }

    private static bool IsInVdB(string cell) => cell.EndsWith("VdB", StringComparison.OrdinalIgnoreCase);

    private static Velocity? ParseReference(string text)
    {
        string plain = PowerOfTen().Replace(text.Replace('−', '-'), match => match.Index == 0 ? "1e-" : "e-");
        if (NumberAndUnit().Match(plain) is not { Success: true } match)
            return null;
        double prefix = match.Groups["prefix"].Value.ToLowerInvariant() switch
        {
            "" => 1,
            "n" => 1e-9,
            _ => 1e-6,
        };
        try
        {
            var written = Quantity.Ppv(
                $"{match.Groups["number"].Value} {match.Groups["unit"].Value}",
                UnitSystem.Metric
            );
            return Velocity.FromMetresPerSecond(prefix * written.MetresPerSecond);
        }
        catch (FormatException)
        {
            return null;
        }
    }

    [GeneratedRegex(@"(?:^|\s*[x×*]\s*)10\^?-")]
    private static partial Regex PowerOfTen();

    [GeneratedRegex(
        @"^(?<number>[0-9.]+(?:e-?[0-9]+)?)\s*(?<prefix>micro|[µμun])?[ \-]?(?<unit>(?:in|inch|mm|m)/s(?:ec)?|ips)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex NumberAndUnit();
}
