using System.Text.Json;
using System.Text.Json.Nodes;
using RadioNet.Core;
using RadioNet.Protocols;
using RadioNet.Results;
using RadioNet.Results.Files;
using RadioNet.Scenarios;
using RadioNet.Scenarios.Binding;
using RadioNet.Scenarios.Files;
using RadioNet.Scenarios.Yaml;

namespace RadioNet.Sweeps.Comparing;

/// <summary>Opens the folders of runs and sweeps of any release, and changes nothing in them.</summary>
internal sealed class SideReader(ProtocolCatalogue protocols, List<string> warnings)
{
    /// <exception cref="InputException">A folder has no results or damaged ones, or runs and sweeps are mixed.</exception>
    public List<Side> Read(IReadOnlyList<string> folders)
    {
        List<Side> sides = [.. folders.Zip(NamesOf(folders), (folder, name) => Read(folder) with { Name = name })];
        if (sides.Find(side => side.IsSweep != sides[0].IsSweep) is { } odd)
        {
            var (kind, other) = odd.IsSweep ? ("sweep", "run") : ("run", "sweep");
            throw new InputException(
                odd.Folder, null, $"this is a {kind}, and {folders[0]} is a {other}; compare folders of one kind");
        }

        return sides[0].IsSweep ? sides : WithSettings(sides);
    }

    // The fewest trailing parts of the paths that tell them apart.
    private static List<string> NamesOf(IReadOnlyList<string> folders)
    {
        var paths = folders.Select(folder => Path.GetFullPath(folder == "" ? "." : folder)
            .Split(Path.DirectorySeparatorChar, StringSplitOptions.RemoveEmptyEntries)).ToList();
        List<string> Ends(int parts) => paths.ConvertAll(path => string.Join('/', path.TakeLast(parts)));

        var distinct = Ends(int.MaxValue).Distinct().Count();
        var names = Enumerable.Range(1, int.MaxValue).Select(Ends).First(ends => ends.Distinct().Count() == distinct);
        return [.. names.Select((name, index) => names.IndexOf(name) < index ? $"{name} ({index + 1})" : name)];
    }

    private static Side Read(string folder) =>
        File.Exists(Path.Combine(folder, Journal.FileName)) ? ReadSweep(folder)
        : File.Exists(Path.Combine(folder, ResultFolder.SummaryName)) ? ReadRun(folder)
        : throw new InputException(folder, null,
            Directory.Exists(folder) ? $"has no {ResultFolder.SummaryName} of a run, and no {Journal.FileName} of a sweep"
            : File.Exists(folder) ? "this is a file; name the folder of a run or a sweep"
            : "there is no such folder");

    private static Side ReadRun(string folder)
    {
        var path = Path.Combine(folder, ResultFolder.SummaryName);
        try
        {
            var text = InputFile.Read(path).PlainText();
            var summary = JsonNode.Parse(text, null, new JsonDocumentOptions { AllowDuplicateProperties = false });
            var run = Checked(summary as JsonObject, path, null);
            var bySeed = new Dictionary<long, RunSummary> { [(long)run.Content["seed"]!] = run };
            return new Side(folder, run.Content[Build.Key]?.ToString(), [new Case(new Dictionary<string, string>(), bySeed)]);
        }
        catch (JsonException damage)
        {
            throw new InputException(path, (int?)damage.LineNumber + 1, "this is not the JSON that a run wrote");
        }
    }

    private static Side ReadSweep(string folder)
    {
        var path = Path.Combine(folder, Journal.FileName);
        var lines = new JournalLines(path, InputFile.Read(path, Array.MaxLength).Bytes);
        if (lines.Count < 2)
        {
            throw new InputException(folder, null, "no run of this sweep has finished");
        }

        var heading = lines.Heading();
        var byValues = lines.Entries(heading.Varied)
            .GroupBy(each => JournalLines.Joined(heading.Varied.Select(key => each.Entry.Values[key])));
        var cases = byValues.Select(runs =>
        {
            var first = runs.First().Entry;
            var bySeed = runs.DistinctBy(each => each.Entry.Seed).OrderBy(each => each.Entry.Seed)
                .ToDictionary(each => each.Entry.Seed, each => Checked(each.Entry.Summary, path, each.Line));
            return new Case(heading.Varied.ToDictionary(key => key, key => first.Values[key]), bySeed)
            {
                Digest = first.Scenario,
                Settings = heading.Settings is null ? null : () => heading.With(first.Changes),
            };
        });
        return new Side(folder, heading.Radionet, [.. cases]) { Varied = heading.Varied, Assemblies = heading.Protocols };
    }

    private static RunSummary Checked(JsonObject? summary, string path, int? line)
    {
        bool Has<T>(string key) => summary[key] is JsonValue value && value.TryGetValue<T>(out _);

        if (summary is null || !Has<string>("fingerprint") || !Has<bool>("complete") || !Has<long>("seed") || !Has<int>("version")
            || !Has<double>("simulated_s") || summary["sync"] is not (null or JsonObject)
            || summary[Results.Custom.CustomSection.CountsKey] is not (null or JsonArray))
        {
            throw new InputException(path, line, "this is not the summary of a run");
        }

        return (int)summary["version"]! <= RunSummary.FormatVersion
            ? new RunSummary(summary)
            : throw new InputException(path, line, $"its format is version {summary["version"]}, which needs a later RadioNet");
    }

    private static string ScenarioIn(Side run) => Path.Combine(run.Folder, ScenarioBundle.ScenarioFileName);

    private static Dictionary<string, string> AsWritten(Side run)
    {
        var path = ScenarioIn(run);
        var problems = new ProblemList();
        var document = YamlReader.Read(InputFile.Read(path).PlainText(), new Origin(path, 1), problems);
        problems.ThrowIfAny();
        var inputs = Path.Combine(run.Folder, Writing.InputFolder);
        var files = (Directory.Exists(inputs) ? Directory.GetFiles(inputs) : [])
            .ToDictionary(file => $"{Writing.InputFolder}/{Path.GetFileName(file)}", file => InputFile.Read(file).Bytes);
        return Settings.Of(document, files);
    }

    // Loading gives an earlier release's scenario the keys that it lacked, at their defaults, so those are no difference.
    private List<Side> WithSettings(List<Side> runs)
    {
        List<Dictionary<string, string>> settings;
        try
        {
            var options = new ScenarioOptions { Protocols = protocols };
            settings = runs.ConvertAll(run => Settings.Of(Scenario.Load(ScenarioIn(run), options)));
        }
        catch (InputException refusal)
        {
            settings = runs.ConvertAll(AsWritten);
            warnings.Add("The scenarios are compared as they are written, so a key that only one release has shows as a "
                + $"difference. One does not load here, perhaps for want of --protocols: {refusal.Message.Split('\n')[0]}");
        }

        return [.. runs.Zip(settings, (run, keys) => run with { Cases = [run.Cases[0] with { Settings = () => keys }] })];
    }
}
