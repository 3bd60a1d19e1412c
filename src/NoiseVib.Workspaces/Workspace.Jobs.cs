using NetTopologySuite.Geometries;
using NoiseVib.Projects.Loading;
using NoiseVib.Publishing.Figures;
using NoiseVib.Publishing.Viewer;
using NoiseVib.Workspaces.Addresses;
using NoiseVib.Workspaces.Mitigation;
using NoiseVib.Workspaces.Monitoring;
using NoiseVib.Workspaces.Results;
using NoiseVib.Workspaces.Running;

namespace NoiseVib.Workspaces;

// The jobs that only our own clients ask for. They stay internal until their shapes have settled.
public sealed partial class Workspace
{
    /// <summary>What a whole run will roughly take.</summary>
    internal RunEstimate Estimate(CancellationToken cancellation) =>
        Call(() => RunEstimate.Measure(Project), null, cancellation);

    internal AddressLookup LookUp(string address, CancellationToken cancellation) =>
        Call(() => AddressLookup.Find(Calculation, address), null, cancellation);

    /// <summary>The answer for a point in the frame.</summary>
    internal AddressAnswer LookUp(Point point, CancellationToken cancellation) =>
        Call(() => AddressAnswer.Compute(Calculation, point), null, cancellation);

    /// <summary>
    /// Draws an explanation's paths in plan and in section, in the format that the file's name ends in.
    /// </summary>
    internal string DrawPaths(LevelExplanation explanation, string file, CancellationToken cancellation)
    {
        string Draw(Project own)
        {
            PathFigure.Draw(own, explanation.Id, explanation.Detail.Phase, explanation.Detail.Noise).Save(file);
            return file;
        }
        return CallWithNotes(Draw, null, cancellation);
    }

    internal RemedyReport Mitigate(
        RemedyRequest request,
        IProgress<StepProgress>? progress,
        CancellationToken cancellation
    ) => CallWithNotes(own => RemedySearch.Run(own, request, steps), progress, cancellation);

    internal MonitoringOutcome Monitor(MonitoringRequest request, CancellationToken cancellation) =>
        CallWithNotes(own => MonitoringJob.Run(own, request), null, cancellation);
}
