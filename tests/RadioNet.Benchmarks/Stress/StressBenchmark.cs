namespace RadioNet.Benchmarks.Stress;

/// <summary>Runs drawn scenarios, and lists those whose figures are least to be trusted.</summary>
internal static class StressBenchmark
{
    private const int DefaultCount = 300;
    private const int ListedRuns = 8;

    private static readonly string Folder = Path.Combine("results", "stress");

    // The summary has no worst range or fix, but one far outlier lifts the RMS and leaves the median.
    private static readonly (string Title, Func<StressRun, double> Of)[] Measures =
    [
        ("Positions: actual over stated", run => run["localization.actual_over_stated"]),
        ("Positions: share beyond three deviations", run => run["localization.beyond_three_sigma"]),
        ("Clear ranges: actual over stated", run => run.Drawn.IsObstructed ? double.NaN : run["ranging.actual_over_stated"]),
        ("Obstructed ranges: actual over stated",
            run => run.Drawn.IsObstructed ? run["ranging.actual_over_stated"] : double.NaN),
        ("Sync without faults: worst over RMS error", run => run.Drawn.HasFaults ? double.NaN : run.SyncWorstOverRms),
        ("Sync with faults: worst over RMS error", run => run.Drawn.HasFaults ? run.SyncWorstOverRms : double.NaN),
        ("Positions: RMS over median error", run => run["localization.rms_m"] / run["localization.median_m"]),
        ("Ranges: RMS over median error", run => run["ranging.rms_m"] / run["ranging.median_m"]),
    ];

    /// <summary>Returns the exit code: 1 if a run crashed, and 2 for bad arguments.</summary>
    public static async Task<int> RunAsync(string[] arguments)
    {
        var count = DefaultCount;
        var firstSeed = 1;
        if (arguments.Length > 2
            || (arguments.Length > 0 && !(int.TryParse(arguments[0], out count) && count > 0))
            || (arguments.Length > 1 && !int.TryParse(arguments[1], out firstSeed)))
        {
            Console.Error.WriteLine("Usage: stress [COUNT [FIRST_SEED]], both whole numbers and the count at least 1.");
            return 2;
        }

        var runs = new List<StressRun>();
        for (long seed = firstSeed; runs.Count < count; seed++)
        {
            runs.Add(await StressRun.OfSeedAsync(seed));
            Console.Error.Write(runs[^1].Crash is null ? '.' : '!');
        }

        Console.Error.WriteLine();
        var crashed = runs.FindAll(run => run.Crash is not null);
        Console.WriteLine($"{count} scenarios from seed {firstSeed}: {runs.Count(run => run.HasWarned)} warned, "
            + $"{crashed.Count} crashed. Those listed are in {Folder}, as SEED.yaml.");
        Directory.CreateDirectory(Folder);
        foreach (var run in crashed)
        {
            Console.WriteLine($"Seed {run.Drawn.Seed} ({run.Drawn.Label}) crashed. {run.Crash}");
            Save(run.Drawn);
        }

        foreach (var (title, measure) in Measures)
        {
            ListWorst(title, measure, runs);
        }

        return crashed.Count > 0 ? 1 : 0;
    }

    private static void ListWorst(string title, Func<StressRun, double> measure, List<StressRun> runs)
    {
        var ranked = runs.Where(run => !double.IsNaN(measure(run))).OrderByDescending(measure).ToList();
        Console.WriteLine();
        if (ranked.Count == 0)
        {
            Console.WriteLine($"{title}: no data");
            return;
        }

        Console.WriteLine($"{title} ({ranked.Count} runs, median {measure(ranked[ranked.Count / 2]):F2})");
        Console.WriteLine($"{"value",10} {"seed",6}  {"warned",-6}  scenario");
        foreach (var run in ranked.Take(ListedRuns))
        {
            Console.WriteLine($"{measure(run),10:F2} {run.Drawn.Seed,6}  {(run.HasWarned ? "yes" : "no"),-6}  {run.Drawn.Label}");
            Save(run.Drawn);
        }
    }

    private static void Save(DrawnScenario drawn) => File.WriteAllText(Path.Combine(Folder, $"{drawn.Seed}.yaml"), drawn.Yaml);
}
