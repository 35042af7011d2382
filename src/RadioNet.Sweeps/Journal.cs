using RadioNet.Cluster.Nodes;
using RadioNet.Core;
using RadioNet.Results;
using RadioNet.Scenarios;
using RadioNet.Sweeps.Comparing;
using static RadioNet.Sweeps.JournalLines;

namespace RadioNet.Sweeps;

/// <summary>
/// The record of a sweep, from which its other files are made: a heading, then one line of JSON for each finished run.
/// </summary>
/// <remarks>
/// Lines are only ever added, so a kill can at worst cut the last one short. That one is dropped and run again.
/// </remarks>
internal sealed class Journal : IDisposable
{
    public const string FileName = "sweep.jsonl";

    private const string RootKey = "sync.root";

    private readonly string _folder;
    private readonly SweepPlan _plan;
    private readonly FileStream _file;
    private readonly JournalHeading _heading;
    private readonly Dictionary<Combination, Dictionary<string, string?>> _changes = [];
    private readonly Dictionary<(string Values, long Seed), RunSummary> _finished = [];

    /// <summary>Holds the file, so that no other sweep can run in the folder meanwhile.</summary>
    /// <exception cref="InputException">The file is of a different sweep, or damaged.</exception>
    public Journal(string folder, SweepPlan plan)
    {
        (_folder, _plan) = (folder, plan);
        _file = new FileStream(Path.Combine(folder, FileName), FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        try
        {
            _heading = Resume();
        }
        catch
        {
            _file.Dispose();
            throw;
        }
    }

    /// <summary>The finished runs, with those that the present lists and seeds leave out.</summary>
    public int Count => _finished.Count;

    public RunSummary? SummaryOf(SweepRun run) => _finished.GetValueOrDefault((Joined(run.Combination.Values), run.Seed));

    public void Add(SweepRun run, RunSummary summary)
    {
        var values = _plan.Keys.Zip(run.Combination.Values).ToDictionary();
        if (!_changes.TryGetValue(run.Combination, out var changes))
        {
            changes = _changes[run.Combination] = _heading.ChangesTo(SettingsOf(run));
        }

        Append(new JournalEntry(values, run.Seed, run.Combination.Digest, summary.Content, changes));
        _finished[(Joined(run.Combination.Values), run.Seed)] = summary;
    }

    public void Dispose() => _file.Dispose();

    private JournalHeading Resume()
    {
        var bytes = new byte[_file.Length];
        _file.ReadExactly(bytes);
        var lines = new JournalLines(Path.Combine(_folder, FileName), bytes);
        var identity = NodeIdentity.Of(_plan.Options.Protocols);
        var heading = new JournalHeading(
            $"{identity.Version} {identity.Build}",
            [.. identity.Protocols.Keys.Order(StringComparer.Ordinal)],
            [.. _plan.Keys.Order(StringComparer.Ordinal)]);
        var earlier = lines.Count > 0 ? lines.Heading() : null;
        if (lines.Count > 1)
        {
            Compare(earlier!, heading);
            Recall(lines);
            _file.SetLength(lines.Bytes);
            _file.Seek(0, SeekOrigin.End);
            return earlier!;
        }

        // Until a run has finished there is nothing to be consistent with.
        heading = heading with { Settings = SettingsOf(_plan.Runs[0]) };
        _file.SetLength(0);
        Append(heading);
        return heading;
    }

    private void Compare(JournalHeading earlier, JournalHeading now)
    {
        var difference =
            !earlier.Varied.SequenceEqual(now.Varied) ? $"it varies {string.Join(", ", earlier.Varied.DefaultIfEmpty("no key"))}"
            : earlier.Radionet != now.Radionet ? "it was run by another build of RadioNet, and `radionet compare` shows it"
            : !earlier.Protocols.SequenceEqual(now.Protocols) ? "it was run with other --protocols assemblies"
            : null;
        if (difference is not null)
        {
            throw DifferentSweep(difference);
        }
    }

    private void Recall(JournalLines lines)
    {
        var digests = _plan.Combinations.ToDictionary(
            combination => Joined(combination.Values), string? (combination) => combination.Digest);
        foreach (var (_, entry) in lines.Entries(_plan.Keys))
        {
            string[] values = [.. _plan.Keys.Select(key => entry.Values[key])];
            var joined = Joined(values);
            if (entry.Scenario != (digests.TryGetValue(joined, out var digest) ? digest : digests[joined] = DigestOf(values)))
            {
                throw DifferentSweep("its scenario, input files or --set options were not these");
            }

            _finished[(joined, entry.Seed)] = new RunSummary(entry.Summary);
        }
    }

    // Those that hold for all of the combination's seeds. The default root of a random layout does not.
    private Dictionary<string, string> SettingsOf(SweepRun run)
    {
        var scenario = new ScenarioBundle(run.Combination.Scenario.Yaml, run.Combination.Scenario.Files)
            .Load(new ScenarioOptions { Seed = run.Seed, Protocols = _plan.Options.Protocols });
        var settings = Settings.Of(scenario);
        settings.Remove("seed");
        if (scenario.Layout?.Random is not null && scenario.InferredKeys.Contains(RootKey))
        {
            settings.Remove(RootKey);
        }

        return settings;
    }

    // Values that the lists no longer hold must still make the scenario that they made then.
    private string? DigestOf(string[] values)
    {
        try
        {
            return _plan.Combine(values).Digest;
        }
        catch (InputException)
        {
            return null;
        }
    }

    private void Append<T>(T line)
    {
        _file.Write(Written(line));
        _file.Flush(flushToDisk: true);
    }

    private InputException DifferentSweep(string difference) =>
        new(_folder, null, $"holds a different sweep: {difference}; choose another folder with --out");
}
