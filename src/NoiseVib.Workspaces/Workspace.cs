using NoiseVib.Assessment;
using NoiseVib.Calculations;
using NoiseVib.Equipment;
using NoiseVib.Gis.Gdal;
using NoiseVib.Gis.Text;
using NoiseVib.Projects.Loading;
using NoiseVib.Threading;
using NoiseVib.Workspaces.Calls;
using NoiseVib.Workspaces.Explaining;
using NoiseVib.Workspaces.Results;
using NoiseVib.Workspaces.Running;

namespace NoiseVib.Workspaces;

/// <summary>
/// One project, read from its files: the way in for a program. Each result is computed when it is first asked for,
/// and kept. A workspace does not see later changes to the files; open it again for those.
/// </summary>
/// <remarks>
/// <para>Threads may share a workspace. Their calls take turns, and each uses all the workspace's threads.</para>
/// <para>
/// A cancelled call throws <see cref="OperationCanceledException"/> within 100 ms, and the workspace can still be
/// used. Progress is reported on any thread; a handler must not call the same workspace.
/// </para>
/// <para>
/// A call throws <see cref="WorkspaceException"/> if the project has errors or lacks what the call names, and
/// <see cref="IOException"/> if a file cannot be written or GDAL is missing.
/// </para>
/// </remarks>
public sealed partial class Workspace
{
    /// <summary>The workspace whose progress this thread is reporting, if any.</summary>
    [ThreadStatic]
    private static Workspace? reporting;

    private readonly CallGate gate = new();
    private readonly Project? project;
    private readonly IReadOnlyList<string> errors = [];
    private readonly AttachableCache cache = new();
    private readonly StepRunner steps;
    private readonly Once<Calculation> calculation;

    /// <summary>What calls have found since the project was read.</summary>
    private readonly DiagnosticLog laterNotes = new();

    private Workspace(string path, WorkspaceOptions options)
    {
        steps = new StepRunner(new Workers(options.Threads));
        calculation = new(() => NewCalculation(Project.Study.Phases));
        try
        {
            var read = ProjectReader.Load(path);
            project = options.Draft ? DraftProject.Create(read) : read;
        }
        catch (InputException fault)
        {
            errors = fault.Mistakes;
        }
    }

    /// <summary>Whether the project has mistakes. If so, <see cref="Diagnostics"/> is all that can be had.</summary>
    public bool HasErrors => project is null;

    /// <summary>The project's errors or, if it has none, the notes and warnings so far. Writing may add more.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics
    {
        get
        {
            if (project is null)
                return [.. errors.Select(error => new Diagnostic(Severity.Error, error))];
            var notes = project
                .Notes.Notices.Union(laterNotes.Notices)
                .Select(note => new Diagnostic(Severity.Note, note));
            var warnings = project
                .Notes.Warnings.Union(laterNotes.Warnings)
                .Select(warning => new Diagnostic(Severity.Warning, warning));
            return [.. notes, .. warnings];
        }
    }

    /// <summary>What the project describes.</summary>
    /// <exception cref="WorkspaceException">The project has errors.</exception>
    public StudyOutline Study => new(Project);

    internal Project Project => project ?? throw new WorkspaceException(errors);

    private Calculation Calculation => calculation.Value;

    /// <summary>
    /// Reads a project and all that it names. Its mistakes are not thrown: see <see cref="HasErrors"/>.
    /// </summary>
    /// <param name="path">The project file, or a folder with a <c>project.yaml</c>.</param>
    /// <param name="options">How to compute; null for the defaults.</param>
    /// <param name="progress">Told when the reading starts and ends.</param>
    /// <param name="cancellation">Stops the reading.</param>
    public static Workspace Open(
        string path,
        WorkspaceOptions? options = null,
        IProgress<StepProgress>? progress = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        progress?.Report(new StepProgress("reading", 0));
        var workspace = new CallGate().Run(
            () => WithPublicFaults(() => new Workspace(path, options ?? new())),
            cancellation
        );
        progress?.Report(new StepProgress("reading", 1));
        return workspace;
    }

    /// <summary>The levels at the named receivers, phase by phase.</summary>
    public IReadOnlyList<PlaceLevels> ReceiverLevels(
        IProgress<StepProgress>? progress = null,
        CancellationToken cancellation = default
    ) => Call(() => LevelsOf(Calculation.ReceiverAssessments), progress, cancellation);

    /// <summary>The levels at the buildings that the work may affect, phase by phase and nearest first.</summary>
    public IReadOnlyList<PlaceLevels> BuildingLevels(
        IProgress<StepProgress>? progress = null,
        CancellationToken cancellation = default
    ) => Call(() => LevelsOf(Calculation.BuildingAssessments), progress, cancellation);

    /// <summary>One metric of one phase over the grid. The first call computes all phases, in one pass.</summary>
    public LevelGrid Grid(
        string phase,
        GridMetric metric,
        IProgress<StepProgress>? progress = null,
        CancellationToken cancellation = default
    ) => Call(() => new LevelGrid(RasterOf(PhaseNamed(phase), metric), Project.Study.Units), progress, cancellation);

    /// <summary>The contours of one metric of one phase, lowest first.</summary>
    public IReadOnlyList<Contour> Contours(
        string phase,
        GridMetric metric,
        IProgress<StepProgress>? progress = null,
        CancellationToken cancellation = default
    ) => Call(() => ContoursOf(PhaseNamed(phase), metric), progress, cancellation);

    /// <summary>The buildings to survey before work starts, and their zone.</summary>
    public SurveyZone Survey(IProgress<StepProgress>? progress = null, CancellationToken cancellation = default) =>
        Call(() => new SurveyZone(Calculation.Survey, Project.Georeference), progress, cancellation);

    /// <summary>Who is told of the work, and their zone.</summary>
    public NotificationZone Notification(
        IProgress<StepProgress>? progress = null,
        CancellationToken cancellation = default
    ) => Call(() => new NotificationZone(Calculation.Notification, Project.Georeference), progress, cancellation);

    /// <summary>Every place against every limit of the project's criteria, whether it is over or not.</summary>
    public IReadOnlyList<LimitFinding> Findings(
        IProgress<StepProgress>? progress = null,
        CancellationToken cancellation = default
    )
    {
        LimitFinding ToValue(Finding finding) => new(finding, Project.Study.Units);
        return Call(() => Calculation.Findings.Select(ToValue).ToList(), progress, cancellation);
    }

    /// <summary>Every term behind the levels at one place.</summary>
    /// <param name="id">The id of a receiver or a building.</param>
    /// <param name="phase">The phase; null for the loudest there.</param>
    /// <param name="progress">Told of each step.</param>
    /// <param name="cancellation">Stops the call.</param>
    public LevelExplanation Explain(
        string id,
        string? phase = null,
        IProgress<StepProgress>? progress = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(id);
        LevelExplanation Compute()
        {
            var phases = PhaseSelection.Select(Project.Study, phase is null ? [] : [phase]);
            return new(ReceiverExplanation.Compute(Calculation, phases, id));
        }
        return Call(Compute, progress, cancellation);
    }

    /// <summary>
    /// Writes results, as <c>noisevib run</c> does. They replace the earlier ones all at once, so a call that fails or
    /// is cancelled never leaves a mixture.
    /// </summary>
    public WrittenResults Write(
        WriteOptions? options = null,
        IProgress<StepProgress>? progress = null,
        CancellationToken cancellation = default
    ) => CallWithNotes(own => WriteResults(own, options ?? new()), progress, cancellation);

    /// <summary>Turns the faults that a caller should handle into types that it can name.</summary>
    private static T WithPublicFaults<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (InputException fault)
        {
            throw new WorkspaceException(fault.Mistakes);
        }
        catch (BadArgumentException fault)
        {
            throw new WorkspaceException([fault.Message], fault.Argument);
        }
        catch (EnvironmentException fault)
        {
            throw new IOException(fault.Message, fault);
        }
    }

    private T Call<T>(Func<T> work, IProgress<StepProgress>? progress, CancellationToken cancellation)
    {
        if (reporting == this)
            throw new InvalidOperationException("A progress handler cannot call the workspace that it reports on.");
        void Report(string step, double done)
        {
            // A cancelled caller may have gone already.
            if (progress is null || cancellation.IsCancellationRequested)
                return;
            var outer = reporting;
            reporting = this;
            try
            {
                progress.Report(new StepProgress(step, done));
            }
            finally
            {
                reporting = outer;
            }
        }
        T InTurn()
        {
            steps.Progress = Report;
            try
            {
                return WithPublicFaults(work);
            }
            finally
            {
                steps.Progress = null;
            }
        }
        return gate.Run(InTurn, cancellation);
    }

    /// <summary>Gives the work a log of its own, so that one call's warnings stay out of another's files.</summary>
    private T CallWithNotes<T>(Func<Project, T> work, IProgress<StepProgress>? progress, CancellationToken cancellation)
    {
        T WithOwnNotes()
        {
            var notes = Project.Notes.Fork();
            try
            {
                return work(Project with { Notes = notes });
            }
            finally
            {
                laterNotes.AddMessages(notes);
            }
        }
        return Call(WithOwnNotes, progress, cancellation);
    }

    private Calculation NewCalculation(IReadOnlyList<Phase> phases) =>
        new(Project.Study, Project.Grid, phases, steps) { Cache = cache };
}
