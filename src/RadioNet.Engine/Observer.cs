using System.Text.Json.Nodes;
using RadioNet.Results;
using RadioNet.Scenarios;
using RadioNet.World.Observations;

namespace RadioNet.Engine;

/// <summary>Keeps every observation of a short run that writes no files.</summary>
internal sealed class Observer : IResultSection
{
    private readonly List<Observation> _observations = [];

    /// <exception cref="OperationCanceledException">The run was cancelled.</exception>
    public static async Task<IReadOnlyList<Observation>> RunAsync(Scenario scenario, int threads, CancellationToken cancellation)
    {
        var observer = new Observer();
        var options = new RunOptions { Threads = threads, Sections = [_ => observer] };
        await Simulation.RunAsync(scenario, options, cancellation).ConfigureAwait(false);
        cancellation.ThrowIfCancellationRequested();
        return observer._observations;
    }

    public void Add(ScoredEpoch scored) => _observations.AddRange(scored.Epoch.Observations);

    public void Finish(JsonObject summary)
    {
    }
}
