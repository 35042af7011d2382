using System.Text.Json;
using System.Text.Json.Nodes;
using RadioNet.Core;
using RadioNet.Results.Files;
using RadioNet.Scenarios;

namespace RadioNet.Results.Coverage.Output;

/// <summary>
/// The files of a study. They replace an earlier study's only once they are whole, and never a file that no study wrote.
/// </summary>
internal sealed class CoverageFolder
{
    public const string PageName = "coverage.html";

    private const string SummaryName = "coverage.json";
    private const string FilesKey = "files";

    private readonly string _root;
    private readonly string _scenarioPath;

    /// <param name="root">The folder.</param>
    /// <param name="scenarioPath">The user's file, which is never replaced.</param>
    /// <exception cref="InputException">The folder cannot be written, or holds other files.</exception>
    public CoverageFolder(string root, string scenarioPath)
    {
        _root = root;
        _scenarioPath = scenarioPath;
        OutputFile.PrepareFolder(root);
        EarlierFiles();
    }

    public string PathOf(string name) => Path.Combine(_root, name);

    public void Write(CoverageStudy study)
    {
        var staging = Directory.CreateTempSubdirectory("radionet-coverage-").FullName;
        try
        {
            CoverageFiles.Write(study, staging);
            var files = FilesIn(staging).Order(StringComparer.Ordinal).ToList();
            var summary = CoverageFiles.SummaryOf(study);
            summary[FilesKey] = new JsonArray([.. files.Select(name => JsonValue.Create(name))]);

            // The list goes in before its files, so that the next study knows them even if this one is killed.
            EarlierFiles().Except([SummaryName]).ToList().ForEach(name => File.Delete(PathOf(name)));
            File.WriteAllText(PathOf(SummaryName), summary.ToString() + "\n");
            foreach (var name in files)
            {
                Directory.CreateDirectory(Path.GetDirectoryName(PathOf(name))!);
                File.Move(Path.Combine(staging, name), PathOf(name));
            }
        }
        finally
        {
            Directory.Delete(staging, recursive: true);
        }
    }

    private static IEnumerable<string> FilesIn(string folder) => Directory
        .EnumerateFiles(folder, "*", SearchOption.AllDirectories)
        .Select(path => Path.GetRelativePath(folder, path).Replace('\\', '/'));

    private List<string> EarlierFiles()
    {
        if (Path.GetFullPath(_scenarioPath) == Path.GetFullPath(PathOf(ScenarioBundle.ScenarioFileName)))
        {
            throw new InputException(_root, null, "holds the scenario, which the results would replace; choose another --out");
        }

        var listed = Listed();
        return FilesIn(_root).FirstOrDefault(name => !listed.Contains(name)) is { } foreign
            ? throw new InputException(_root, null, $"holds '{foreign}', which is not from an earlier map; choose an empty --out")
            : [.. FilesIn(_root)];
    }

    private HashSet<string> Listed()
    {
        try
        {
            var files = JsonNode.Parse(File.ReadAllBytes(PathOf(SummaryName)))?[FilesKey]?.AsArray();
            return files is null ? [] : [SummaryName, .. files.Select(name => $"{name}")];
        }
        catch (Exception other) when (other is FileNotFoundException or JsonException or InvalidOperationException)
        {
            return [];
        }
    }
}
