using System.Text.Json.Nodes;
using RadioNet.Engine;
using RadioNet.Results;
using RadioNet.Scenarios;

namespace RadioNet.Benchmarks.Stress;

/// <summary>What came of a drawn scenario: a summary, or else why it crashed.</summary>
internal sealed record StressRun(DrawnScenario Drawn, RunSummary Summary, string Crash)
{
    // A hundred times what a scenario should take.
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    /// <summary>NaN if the summary has no such figure.</summary>
    public double this[string key] => Summary?.Numbers.GetValueOrDefault(key, double.NaN) ?? double.NaN;

    public bool HasWarned => Summary?.Content["warnings"] is JsonArray { Count: > 0 };

    public double SyncWorstOverRms =>
        (string)Summary?.Content["sync"]?["protocol"] == "none" ? double.NaN : this["sync.max_ns"] / this["sync.rms_ns"];

    public static async Task<StressRun> OfSeedAsync(long seed)
    {
        var drawn = ScenarioDraw.Of(seed);
        using var deadline = new CancellationTokenSource(Patience);
        try
        {
            var summary = await Simulation.RunAsync(Scenario.Parse(drawn.Yaml), new RunOptions { Threads = 1 }, deadline.Token);
            return summary.IsComplete
                ? new StressRun(drawn, summary, Crash: null)
                : new StressRun(drawn, Summary: null, $"It had not ended after {Patience.TotalSeconds} s.");
        }
        catch (Exception fault)
        {
            return new StressRun(drawn, Summary: null, $"{fault.GetType().Name}: {fault.Message.ReplaceLineEndings(" ")}");
        }
    }
}
