using NoiseVib.Tests.Figures;
using Row = System.Collections.Generic.Dictionary<string, string>;

namespace NoiseVib.Tests.ReadBack;

/// <summary>A seeded project that has been run, with the CSV files that all else is set against.</summary>
internal sealed class Job : IDisposable
{
    public Job(int seed)
    {
        Box = new Sandbox(new SeededProject(seed).Text());
        Box.Write("city.yaml", SeededProject.ByLaw);
        Terminal = Box.Run("--only", "tables,report,figures,viewer").Succeeded().Out;
        Findings = Box.Csv("compliance.csv");
        Buildings = Box.Csv("buildings.csv");
        Receivers = Box.Csv("receivers.csv");
        Phases = [.. Box.Csv("phases.csv").Select(row => row["phase"])];
        bool isUs = Buildings[0].ContainsKey("ppv_in_s");
        (Ppv, Distance) = isUs ? ("ppv_in_s", "distance_ft") : ("ppv_mm_s", "distance_m");
        Pdf = string.Join(' ', Printed.Pages(Box.PathOf("out/report.pdf")).Select(page => page.Text));
        Word = new WordReport(Box.PathOf("out/report.docx"));
    }

    public Sandbox Box { get; }

    public string Terminal { get; }

    public string Pdf { get; }

    public WordReport Word { get; }

    public List<Row> Findings { get; }

    public List<Row> Buildings { get; }

    public List<Row> Receivers { get; }

    public string[] Phases { get; }

    /// <summary>The name of the column of PPV, in this project's units.</summary>
    public string Ppv { get; }

    public string Distance { get; }

    public void Dispose() => Box.Dispose();
}
