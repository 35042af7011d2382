using System.Text.Json;
using System.Text.Json.Nodes;

namespace RadioNet.Results.Files;

/// <summary>The files that a run left in a folder, as its summary.json lists them. No other is moved or deleted.</summary>
/// <remarks>The summary lists each file before it is made, so even a killed run is recognised.</remarks>
internal sealed class StoredRun
{
    private const string SummaryName = ResultFolder.SummaryName;
    private const string SuccessorKey = "moving_in";

    private readonly JsonObject _summary;

    private StoredRun(string folder, JsonObject summary)
    {
        string[] listed = [SummaryName, .. summary[ResultFolder.FilesKey]!.AsArray().Select(name => (string)name!)];
        Folder = folder;
        Names = [.. listed, .. listed.Select(name => name + AtomicFile.PartialSuffix)];
        _summary = summary;
    }

    public string Folder { get; }

    /// <summary>Relative to the folder, with forward slashes. Some may not exist.</summary>
    public HashSet<string> Names { get; }

    public bool IsComplete => _summary["complete"]?.GetValueKind() == JsonValueKind.True;

    /// <summary>The subfolder whose run had begun to take this one's place, if any.</summary>
    public string? Successor => _summary[SuccessorKey]?.ToString();

    // The list is text that anyone can edit, so only what lies in the folder counts.
    private List<string> Present => [.. FilesIn(Folder).Where(Names.Contains)];

    /// <summary>Null if the folder has no summary of ours.</summary>
    public static StoredRun? In(string folder)
    {
        try
        {
            return JsonNode.Parse(File.ReadAllText(Path.Combine(folder, SummaryName))) is JsonObject summary
                && summary.ContainsKey("fingerprint")
                && summary[ResultFolder.FilesKey] is JsonArray names
                && names.All(name => name?.GetValueKind() == JsonValueKind.String)
                ? new StoredRun(folder, summary)
                : null;
        }
        catch (Exception other) when (other is FileNotFoundException or JsonException or ArgumentException)
        {
            return null;
        }
    }

    public static List<string> FilesIn(string folder) =>
        [.. Directory.EnumerateFiles(folder, "*", new EnumerationOptions { RecurseSubdirectories = true, AttributesToSkip = 0 })
            .Select(path => Path.GetRelativePath(folder, path).Replace('\\', '/'))];

    /// <summary>Moves this run into another folder, in place of the run there. If it is cut short it can be repeated.</summary>
    public void MoveTo(string target)
    {
        var earlier = In(target);
        AtomicFile.Write(Path.Combine(target, SummaryName), Placeholder(Names.Union(earlier?.Names ?? [])).ToJsonString());
        earlier?.Delete(earlier.Present.Except(Names));
        foreach (var name in Present.OrderBy(name => name == SummaryName))
        {
            var path = Path.Combine(target, name);
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            File.Move(Path.Combine(Folder, name), path, overwrite: true);
        }

        Prune();
        DeleteIfEmpty(Folder);
    }

    /// <summary>Deletes the files, and the folder if nothing else is in it.</summary>
    public void Delete()
    {
        Delete(Present);
        DeleteIfEmpty(Folder);
    }

    private static void DeleteIfEmpty(string folder)
    {
        if (!Directory.EnumerateFileSystemEntries(folder).Any())
        {
            Directory.Delete(folder);
        }
    }

    // For a moment a folder holds files of two runs, and its summary must have the figures of neither.
    private JsonObject Placeholder(IEnumerable<string> names)
    {
        var files = names.Where(name => !name.EndsWith(AtomicFile.PartialSuffix, StringComparison.Ordinal));
        var header = _summary.Where(entry => entry.Value is JsonValue);
        return new JsonObject(header.Select(entry => KeyValuePair.Create(entry.Key, entry.Value?.DeepClone())))
        {
            ["complete"] = false,
            ["simulated_s"] = 0,
            [SuccessorKey] = Path.GetFileName(Folder),
            [ResultFolder.FilesKey] = new JsonArray([.. files.Select(name => JsonValue.Create(name))]),
        };
    }

    // The summary goes last, because it is what vouches for the others.
    private void Delete(IEnumerable<string> names)
    {
        foreach (var name in names.OrderBy(name => name == SummaryName))
        {
            File.Delete(Path.Combine(Folder, name));
        }

        Prune();
    }

    // A killed run may have made a subfolder and none of its files.
    private void Prune()
    {
        foreach (var inner in Directory.GetDirectories(Folder))
        {
            if (Names.Any(name => name.StartsWith(Path.GetFileName(inner) + "/", StringComparison.Ordinal)))
            {
                DeleteIfEmpty(inner);
            }
        }
    }
}
