using NoiseVib.Gis.Export;
using NoiseVib.Publishing.Output;

namespace NoiseVib.Publishing.Tables;

/// <summary><c>exceedances.csv</c>: each limit that is exceeded, by target and phase.</summary>
internal static class ExceedanceTable
{
    public static ResultTable Build(OutputContext run) =>
        FindingColumns.Start(run.Study.Units).Qualifiers().Build(run.Calculation.Exceedances);
}
