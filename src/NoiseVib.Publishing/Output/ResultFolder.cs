using System.Collections.Concurrent;
using NoiseVib.Gis.Text;
using NoiseVib.Projects.Loading;
using NoiseVib.Threading;
using static System.IO.Path;

namespace NoiseVib.Publishing.Output;

/// <summary>
/// The results folder. Files are built aside and moved into place only when all are whole, and a lock keeps a second
/// run out meanwhile. If a move fails the others are undone; if the process is killed between two, the next run makes
/// the rest. A file of the user's that is in the way is renamed where it is, and never passes through staging.
/// </summary>
internal sealed class ResultFolder : IDisposable
{
    private const string StagingName = ".noisevib-staging";
    private const string LockName = ".noisevib-lock";
    private const string PlanName = StagingName + "/plan.json";

    /// <summary>The folders that this process has open, by their paths.</summary>
    private static readonly ConcurrentDictionary<string, ResultFolder> Open = new();

    private readonly CancellationToken cancellation = Cancellation.Token;
    private readonly TaskCompletionSource released = new();
    private readonly FileStream guard;
    private readonly DiagnosticLog notes;
    private readonly string staging;

    /// <summary>Within staging: the new results.</summary>
    private readonly string fresh;

    /// <summary>
    /// Within staging: the results that they replace. It exists only once all the new ones are whole.
    /// </summary>
    private readonly string replaced;
    private bool isClosed;

    public ResultFolder(string path, DiagnosticLog? notes = null)
    {
        if (path.Length == 0 || File.Exists(path))
            throw new InputException($"--out: \"{path}\" is not a folder. Name one.");
        this.notes = notes ?? new DiagnosticLog();
        Path = TrimEndingDirectorySeparator(GetFullPath(path));
        staging = Join(Path, StagingName);
        fresh = Join(staging, "new");
        replaced = Join(staging, "old");
        Directory.CreateDirectory(Path);
        guard = TakeLock();
        Open[Path] = this;
        try
        {
            if (HasUnfinishedMoves())
                MoveIn(MovePlan.Resume(this, Existing(PlanName), this.notes));
            Clear();
            Directory.CreateDirectory(fresh);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public string Path { get; }

    /// <summary>The results that <see cref="Commit"/> has moved into place.</summary>
    public IReadOnlyList<string> Committed { get; private set; } = [];

    /// <summary>Full paths that must not be written over: the project's own inputs.</summary>
    public IReadOnlyCollection<string> Spared { get; init; } = [];

    /// <summary>What this run has written, relative to the folder, with forward slashes.</summary>
    public IEnumerable<string> Written =>
        Directory
            .GetFiles(
                fresh,
                "*",
                new EnumerationOptions { RecurseSubdirectories = true, AttributesToSkip = FileAttributes.ReparsePoint }
            )
            .Select(file => GetRelativePath(fresh, file).Replace('\\', '/'))
            .Order(StringComparer.Ordinal);

    /// <summary>The folder that is named, or else <c>out</c> beside the project.</summary>
    public static ResultFolder For(Project project, string? named)
    {
        string path = named ?? Join(GetDirectoryName(project.Path), "out");

        // The usual folder came with the project, so it may not lead somewhere else.
        if (named is null && IsLink(path))
            throw new InputException(
                $"{path} is a link to another folder. If results should go there, name it with --out."
            );
        return new ResultFolder(path, project.Notes)
        {
            Spared = [.. project.Notes.Files.All.Select(input => input.Path)],
        };
    }

    /// <summary>Where to write a result, given its path within the folder.</summary>
    public string Stage(string name)
    {
        Cancellation.ThrowIfRequested();
        ObjectDisposedException.ThrowIf(isClosed, this);
        if (Spared.Contains(Target(name), StringComparer.OrdinalIgnoreCase))
        {
            throw new InputException(
                $"--out: the result {name} would replace the project's own input, {Target(name)}. "
                    + "Choose another folder."
            );
        }
        return Prepared(Join(fresh, name));
    }

    /// <summary>A folder for what is kept from run to run, cleared of any links that would lead out of it.</summary>
    public string Cache(string name)
    {
        static void Unlink(string path)
        {
            if (IsLink(path))
                File.Delete(path);
            else if (Directory.Exists(path))
                Array.ForEach(Directory.GetFileSystemEntries(path), Unlink);
        }
        Unlink(Inside(name));
        return Inside(name);
    }

    /// <summary>The full path of an ordinary file that is in the folder already; null if there is none.</summary>
    public string? Existing(string name) =>
        Holds(name) && File.Exists(Inside(name)) && !IsLink(Inside(name)) ? Inside(name) : null;

    /// <summary>Whether anything in the folder has this name, be it a file, a link or a folder.</summary>
    public bool Holds(string name) => IsPlain(name) && LinkAbove(name) is null && Exists(Inside(name));

    /// <summary>The full path of a result that is written and not yet in place; null if there is none.</summary>
    public string? Staged(string name) => IsPlain(name) && File.Exists(Join(fresh, name)) ? Join(fresh, name) : null;

    public bool IsSpared(string name) => Spared.Contains(Inside(name), StringComparer.OrdinalIgnoreCase);

    /// <summary>Works out what must make way for all that is written, and for results still to be written.</summary>
    public MovePlan Plan(IEnumerable<string> stale, params string[] toCome) =>
        MovePlan.Create(this, Written.Concat(toCome), stale, notes);

    /// <summary>Makes way as planned, and moves everything into place. Once begun, it is not cancelled.</summary>
    public void Commit(MovePlan plan)
    {
        Cancellation.ThrowIfRequested();
        ObjectDisposedException.ThrowIf(isClosed, this);
        string[] results = [.. Written];
        plan.Save(Inside(PlanName));
        MoveIn(plan);
        Committed = results;
    }

    public void Dispose()
    {
        if (isClosed)
            return;
        isClosed = true;
        try
        {
            Clear();
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            // Another program may have a file there open. The next run clears it.
        }
        guard.Dispose();
        Open.TryRemove(KeyValuePair.Create(Path, this));
        released.SetResult();
    }

    private static bool IsLink(string path) => new FileInfo(path).LinkTarget is not null;

    private static bool IsPlain(string name) =>
        !IsPathRooted(name)
        && name.Split('/', '\\').All(step => step is not ("" or "." or "..") && !step.AsSpan().ContainsAny(':', '\0'));

    private static string Prepared(string path)
    {
        Directory.CreateDirectory(GetDirectoryName(path) ?? path);
        return path;
    }

    private string Inside(string name) => GetFullPath(Join(Path, name));

    /// <summary>The first folder on the way to a file that is a link; null if none is.</summary>
    private string? LinkAbove(string name)
    {
        if (GetDirectoryName(name) is not { Length: > 0 } above)
            return null;
        return IsLink(Inside(above)) ? Inside(above) : LinkAbove(above);
    }

    private string Target(string name)
    {
        if (!IsPlain(name))
            throw new ArgumentException($"\"{name}\" is not a path within the results folder.", nameof(name));
        if (LinkAbove(name) is { } link)
            throw new InputException(
                $"{link} is a link, and results are written only inside their own folder. "
                    + "Remove it, or choose another folder with --out."
            );
        return Directory.Exists(Inside(name))
            ? throw new IOException($"{Inside(name)} is a folder, where a result must go. Move it away.")
            : Inside(name);
    }

    private void MoveIn(MovePlan plan)
    {
        // The records go last, so that after a kill the old ones still tell whose the remaining files are.
        var targets = Written
            .OrderBy(OwnFiles.HiddenRecords.Contains)
            .ThenBy(name => name == RunRecord.Name)
            .Select(name => (Name: name, Path: Target(name)))
            .ToList();
        var kept = plan.Kept.Select(file => (From: Target(file.Key), To: Target(file.Value))).ToList();
        var done = new Stack<(string From, string To)>();
        void Move(string from, string to)
        {
            File.Move(from, Prepared(to), overwrite: false);
            done.Push((from, to));
        }
        string Aside() => Join(replaced, GetRandomFileName());

        // This folder's being there says that all the new files are whole.
        Directory.CreateDirectory(replaced);
        try
        {
            foreach (var (from, to) in kept)
                Move(from, to);
            foreach (string path in plan.Stale.Select(Existing).OfType<string>())
                Move(path, Aside());
            foreach (var (name, path) in targets)
            {
                if (File.Exists(path))
                    Move(path, Aside());
                Move(Join(fresh, name), path);
            }
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            foreach (var (from, to) in done)
                File.Move(to, from, overwrite: true);
            throw new IOException(
                $"{fault.Message} The earlier results are as they were. "
                    + $"Close any program that has them open, and check your rights to {Path}.",
                fault
            );
        }
        foreach (string name in plan.Stale.Where(name => IsPlain(name) && LinkAbove(name) is null))
            Prune(GetDirectoryName(name));
    }

    private void Prune(string? folder)
    {
        if (
            folder is not { Length: > 0 }
            || !Directory.Exists(Inside(folder))
            || Directory.EnumerateFileSystemEntries(Inside(folder)).Any()
        )
            return;
        Directory.Delete(Inside(folder));
        Prune(GetDirectoryName(folder));
    }

    private FileStream TakeLock()
    {
        // A cancelled call has returned to its caller, and may still be tidying up.
        if (Open.GetValueOrDefault(Path) is { cancellation.IsCancellationRequested: true } stopping)
            stopping.released.Task.Wait(cancellation);

        string path = Inside(LockName);
        if (IsLink(path))
            File.Delete(path);
        try
        {
            return new FileStream(
                path,
                FileMode.OpenOrCreate,
                FileAccess.Write,
                FileShare.None,
                bufferSize: 1,
                FileOptions.DeleteOnClose
            );
        }
        catch (IOException) when (File.Exists(path))
        {
            throw new IOException(
                $"Another run is writing to {Path}. Wait for it, or choose another folder with --out."
            );
        }
    }

    private bool HasUnfinishedMoves() =>
        Directory.Exists(replaced)
        && Directory.Exists(fresh)
        && !IsLink(staging)
        && !IsLink(fresh)
        && !IsLink(replaced);

    private void Clear()
    {
        if (Directory.Exists(replaced) && !IsLink(staging))
            Directory.Delete(replaced, recursive: true);
        if (Directory.Exists(staging))
            Directory.Delete(staging, recursive: true);
        else
            File.Delete(staging);
    }
}
