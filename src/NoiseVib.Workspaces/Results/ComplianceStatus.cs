namespace NoiseVib.Workspaces.Results;

/// <summary>How a place stands against a limit.</summary>
public enum ComplianceStatus
{
    /// <summary>The limit does not apply there.</summary>
    NoLimit,

    /// <summary>It is within the limit.</summary>
    Complies,

    /// <summary>Something that the limit needs is not known. This is not compliance.</summary>
    NotAssessed,

    /// <summary>It is over the limit.</summary>
    Exceeds,
}
