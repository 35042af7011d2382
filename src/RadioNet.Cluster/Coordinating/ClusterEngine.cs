using RadioNet.Cluster.Wire;
using RadioNet.Engine;
using RadioNet.Engine.Tiles;
using RadioNet.Results;
using RadioNet.World;

namespace RadioNet.Cluster.Coordinating;

/// <summary>Shares a run's tiles among a coordinator's workers, and replays it on the survivors when one is lost.</summary>
/// <remarks>
/// The result does not depend on the tiles, so a replay needs no checkpoint: it takes up where the recorder is.
/// </remarks>
/// <param name="coordinator">Has its workers already. Those that come later stand by for a replay.</param>
/// <param name="tileRadios">As for the <see cref="TileCutter"/>.</param>
internal sealed class ClusterEngine(Coordinator coordinator, int? tileRadios = null) : IEngine
{
    private const int MostGaps = 3;

    private readonly int _mostNodes = coordinator.Workers.Count;
    private int _gaps;

    public async Task RunAsync(Site site, RunRecorder recorder, CancellationToken cancellation)
    {
        var scenario = PackedScenario.Of(site.Scenario.ToBundle());
        try
        {
            while (await AttemptAsync(scenario, site, recorder, cancellation) is { } cause)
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
        PackedScenario scenario, Site site, RunRecorder recorder, CancellationToken cancellation)
    {
        var job = coordinator.NewJob();
        var workers = coordinator.Workers.Take(Math.Min(_mostNodes, site.Count)).ToList();
        var map = TileCutter.Cut(site, workers.ConvertAll(worker => worker.Threads), tileRadios);
        var assembler = new EpochAssembler(map, recorder, areInThisProcess: false);
        var timekeeper = new Timekeeper(map.Nodes.Length);
        long[] nodes = [.. workers.Select(each => each.Id)];
        foreach (var (node, worker) in workers.Index())
        {
            coordinator.Send(worker, new TileOrder(job, scenario, map, node, nodes, site.IsLogRead, site.IsExplained));
        }

        recorder.WarnOfScenario();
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
                        if (assembler.Completes(report.Part))
                        {
                            workers.ForEach(worker => coordinator.Send(worker, new EpochReceipt(job)));
                        }
                    }
                    catch (BatchLostException gap)
                    {
                        return CountGap(said.Worker, gap.Message);
                    }

                    break;
                case WorkerSaid { Message: LullReport report } when timekeeper.Add(report.Lull) is { } floor:
                    workers.ForEach(worker => coordinator.Send(worker, new FloorNotice(job, floor)));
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
