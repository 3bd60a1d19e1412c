namespace NoiseVib.Assessment;

/// <summary>In order of concern, so that the greatest of several is their verdict.</summary>
internal enum Verdict
{
    NoLimit,
    Complies,
    NotAssessed,
    Exceeds,
}

internal static class Verdicts
{
    public static string Text(this Verdict verdict) =>
        verdict switch
        {
            Verdict.Complies => "complies",
            Verdict.NotAssessed => "not assessed",
            Verdict.Exceeds => "exceeds",
            _ => "no limit",
        };
}
