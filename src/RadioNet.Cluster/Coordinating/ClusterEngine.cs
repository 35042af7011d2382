using RadioNet.Cluster.Wire;
using RadioNet.Engine;
using RadioNet.Engine.Regions;
using RadioNet.Results;
using RadioNet.World;

namespace RadioNet.Cluster.Coordinating;

/// <summary>Runs one region on each of a coordinator's workers, and replays the run on the survivors when one is lost.</summary>
/// <remarks>
/// The result does not depend on the regions, so a replay needs no checkpoint: it takes up where the recorder is.
/// </remarks>
/// <param name="coordinator">Has its workers already. Those that come later stand by for a replay.</param>
internal sealed class ClusterEngine(Coordinator coordinator) : IEngine
{
    private const int MostGaps = 3;

    private readonly int _mostRegions = coordinator.Workers.Count;
    private int _gaps;

    public async Task RunAsync(Site site, RunRecorder recorder, CancellationToken cancellation)
    {
        var (scenario, regions) = (PackedScenario.Of(site.Scenario.ToBundle()), Math.Min(_mostRegions, site.Count));
        try
        {
            while (await AttemptAsync(scenario, regions, site, recorder, cancellation) is { } cause)
            {
                recorder.Log.Warning("{Cause:l}. Replaying the run; workers left: {Workers}", cause, coordinator.Workers.Count);
            }
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            // The recorder has the epochs so far.
        }
    }

    /// <returns>Why the run must be replayed, or null if it is complete.</returns>
    private async Task<string?> AttemptAsync(
        PackedScenario scenario, int regions, Site site, RunRecorder recorder, CancellationToken cancellation)
    {
        var (job, workers) = (coordinator.NewJob(), coordinator.Workers.Take(regions).ToList());
        var assembler = new EpochAssembler(workers.Count, recorder);
        long[] nodes = [.. workers.Select(each => each.Id)];
        foreach (var (region, worker) in workers.Index())
        {
            coordinator.Send(worker, new RegionOrder(job, scenario, region, nodes, site.IsLogRead, site.IsExplained));
        }

        while (!recorder.IsComplete)
        {
            switch (await coordinator.NextAsync(cancellation))
            {
                case WorkerLost lost when workers.Contains(lost.Worker):
                    coordinator.EnsureSurvivors(lost);
                    return $"Worker {lost.Worker} {lost.Cause}";
                case WorkerSaid said when said.Message.Job != job:
                    break;
                case WorkerSaid { Message: EpochReport report } said:
                    try
                    {
                        assembler.Add(report.Part);
                    }
                    catch (BatchLostException gap)
                    {
                        return CountGap(said.Worker, gap.Message);
                    }

                    coordinator.Send(said.Worker, new EpochReceipt(job));
                    break;
                case WorkerSaid { Message: BatchLost gap } said:
                    return CountGap(said.Worker, gap.Cause);
                case WorkerSaid { Message: JobFailed failure }:
                    throw new SimulationException(failure.Cause, failure.Details);
            }
        }

        return null;
    }

    // The links repeat what the network loses, so a gap that comes back is a fault that no replay will mend.
    private string CountGap(WorkerNode worker, string cause) => ++_gaps <= MostGaps
        ? $"Worker {worker}: {cause.TrimEnd('.')}"
        : throw new ClusterException($"Messages were lost in {_gaps} attempts, last at worker {worker}: {cause}");
}
