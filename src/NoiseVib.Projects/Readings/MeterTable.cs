using NoiseVib.Gis.Text;

namespace NoiseVib.Projects.Readings;

/// <summary>The readings of an export, apart from all that is written round them.</summary>
internal sealed record MeterTable(string File, MeterHeader Header, List<Table.Row> Rows, MeterPreamble Preamble)
{
    /// <summary>Whether each reading was written down the page, as a list of names and values.</summary>
    public bool IsFromLists { get; init; }

    /// <summary>What there is to say if this table is the one that is read.</summary>
    public DiagnosticLog Notes { get; init; } = new();

    public MeterHeading[] Headings => Header.Headings;

    public string HeaderLocation => $"{File}:{Header.Rows[0].Line}";

    /// <summary>Whether some column could be judged, which a C-weighted level cannot.</summary>
    public bool HasReadings => Header.MeasureColumns.Any(column => Headings[column].Weighting is "" or "A");

    /// <summary>In an NTi log, a time is an end, and a level with no "_dt" runs from the start.</summary>
    public bool IsNtiLog => Headings.Any(heading => heading.IsOfInterval) || Preamble.Has("broadbandlogresults");

    /// <summary>A column's name for messages, which tells it from any other of the same title.</summary>
    public string NameOf(int column)
    {
        string title = Headings[column].Title;
        if (title.Length == 0)
            return $"column {column + 1}";
        return Headings.Count(other => other.Title == title) > 1 ? $"{title} (column {column + 1})" : title;
    }
}
