using RadioNet.Core;

namespace RadioNet.Results.Files;

/// <summary>Where a run writes. It holds the folder against other runs, and refuses one that has anything but results.</summary>
/// <remarks>
/// The first run writes straight into the folder. A later one writes into a new subfolder, such as unfinished-1, and takes the
/// place of all earlier ones only by <see cref="Publish"/>. So a run that ends in any other way has destroyed nothing.
/// </remarks>
internal sealed class ResultFolder : IDisposable
{
    public const string SummaryName = "summary.json";
    public const string FilesKey = "files";

    private const string LockName = ".radionet-lock";
    private const string AsidePrefix = "unfinished-";

    private readonly FileStream? _lock;
    private readonly SortedSet<string> _files = new(StringComparer.Ordinal) { SummaryName };

    public ResultFolder(string root)
    {
        Root = root;
        try
        {
            Directory.CreateDirectory(root);

            // Two runs in one folder would mix their results.
            _lock = new FileStream(
                Path.Combine(root, LockName),
                FileMode.OpenOrCreate,
                FileAccess.Write,
                FileShare.None,
                1,
                FileOptions.DeleteOnClose);
            RefuseOtherFiles();

            // This one was killed while it moved into place. Any other whole run in a subfolder was put there by the user.
            var successor = StoredRun.In(root)?.Successor;
            RunsAside(root).Find(run => run.IsComplete && Path.GetFileName(run.Folder) == successor)?.MoveTo(root);
            Location = StoredRun.In(root) is null && RunsAside(root).Count == 0 ? root : NextAside();
        }
        catch (InputException)
        {
            Dispose();
            throw;
        }
        catch (Exception refusal) when (refusal is IOException or UnauthorizedAccessException or ArgumentException)
        {
            Dispose();
            throw new InputException(root, null, $"cannot be used as the results folder: {refusal.Message}");
        }
    }

    /// <summary>Raised when <see cref="Files"/> gains a name, before the file is made.</summary>
    public event Action? Reserved;

    /// <summary>The folder that the user named.</summary>
    public string Root { get; }

    /// <summary>The folder that has this run's files now.</summary>
    public string Location { get; private set; }

    /// <summary>Whether the run's files are in a subfolder, beside earlier results.</summary>
    public bool IsAside => Location != Root;

    /// <summary>Relative to the <see cref="Location"/>, with forward slashes.</summary>
    public IReadOnlyCollection<string> Files => _files;

    /// <summary>The later runs in a folder that have not taken the first one's place.</summary>
    public static List<StoredRun> RunsAside(string root) => [.. FoldersAside(root).Select(StoredRun.In).OfType<StoredRun>()];

    /// <summary>The path for a file that the run writes, now or when it ends.</summary>
    public string Reserve(string name)
    {
        if (_files.Add(name))
        {
            Reserved?.Invoke();
        }

        var path = Path.Combine(Location, name);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        return path;
    }

    /// <summary>Puts a run that <see cref="IsAside"/> in place of the earlier ones. Its files must be whole and closed.</summary>
    public void Publish()
    {
        (StoredRun.In(Location) ?? throw new IOException($"{Location} has lost its {SummaryName}.")).MoveTo(Root);
        Location = Root;
        RunsAside(Root).ForEach(run => run.Delete());
    }

    public void Dispose() => _lock?.Dispose();

    // No run makes a link, and the results that one leads to are not ours to delete.
    private static IEnumerable<string> FoldersAside(string root) => Directory.GetDirectories(root, AsidePrefix + "*")
        .Where(path => uint.TryParse(Path.GetFileName(path)[AsidePrefix.Length..], out _))
        .Where(path => new DirectoryInfo(path).LinkTarget is null)
        .Order(StringComparer.Ordinal);

    private string NextAside() => Enumerable.Range(1, int.MaxValue)
        .Select(number => Path.Combine(Root, $"{AsidePrefix}{number}"))
        .First(path => !Path.Exists(path));

    private void RefuseOtherFiles()
    {
        // A run that is killed as it starts leaves no more than its subfolder and a part of its first summary.
        const string FirstFile = SummaryName + AtomicFile.PartialSuffix;
        HashSet<string> ours = [LockName, FirstFile, .. StoredRun.In(Root)?.Names ?? []];
        foreach (var aside in FoldersAside(Root))
        {
            ours.UnionWith((StoredRun.In(aside)?.Names ?? [FirstFile]).Select(name => $"{Path.GetFileName(aside)}/{name}"));
        }

        var foreign = Directory.GetDirectories(Root)
            .Select(entry => Path.GetFileName(entry))
            .FirstOrDefault(name => !ours.Any(file => file.StartsWith(name + "/", StringComparison.Ordinal)))
            ?? StoredRun.FilesIn(Root).Except(ours).Min(StringComparer.Ordinal);
        if (foreign is not null)
        {
            throw new InputException(
                Root, null, $"holds '{foreign}', which is not from an earlier run; choose an empty folder with --out");
        }
    }
}
