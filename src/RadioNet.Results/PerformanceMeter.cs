using System.Diagnostics;
using System.Text.Json.Nodes;
using RadioNet.World;

namespace RadioNet.Results;

/// <summary>Measures a run from the moment that it is made, for the <c>performance</c> section of the summary.</summary>
internal sealed class PerformanceMeter
{
    private const double BytesPerMegabyte = 1 << 20;

    private readonly long _startedAt = Stopwatch.GetTimestamp();
    private readonly TimeSpan _cpuAtStart = Environment.CpuUsage.TotalTime;

    public double WallSeconds => Stopwatch.GetElapsedTime(_startedAt).TotalSeconds;

    /// <param name="effort">Up to the last epoch.</param>
    /// <param name="now">That epoch's end.</param>
    /// <param name="peakMemoryBytes">Of this process.</param>
    public JsonObject Describe(EngineEffort effort, TrueTime now, long peakMemoryBytes)
    {
        var wall = WallSeconds;
        var own = (Environment.CpuUsage.TotalTime - _cpuAtStart).TotalSeconds;
        var cpu = own + effort.WorkersCpuSeconds;
        var hasWorkers = effort.WorkersCpuSeconds > 0;

        // The coordinator of a cluster does one thing at a time, so its whole process counts as one actor.
        var busiestActor = Math.Max(effort.BusiestActorCpuSeconds, hasWorkers ? own : 0);
        return new JsonObject
        {
            ["wall_s"] = Json.Figure(wall),
            ["cpu_s"] = Json.Figure(cpu),
            ["busiest_worker_cpu_s"] = Json.Figure(hasWorkers ? effort.BusiestWorkerCpuSeconds : own),
            ["busiest_actor_share"] = Json.Figure(busiestActor / cpu),
            ["peak_memory_mb"] = Json.Figure(Math.Max(peakMemoryBytes, effort.PeakMemoryBytes) / BytesPerMegabyte),
            ["worker_peak_memory_mb"] = Json.Figure(effort.PeakMemoryBytes / BytesPerMegabyte),
            ["nodes"] = effort.Nodes,
            ["batches_per_node_s"] = Json.Figure(effort.Bundles / (effort.Nodes * now.Seconds)),
            ["rounds"] = effort.Rounds,
            ["events"] = effort.Events,
            ["events_per_round"] = Json.Figure((double)effort.Events / effort.Rounds),
            ["border_transmissions"] = effort.BorderTransmissions,
            ["waiting_share"] = Json.Figure(effort.WaitingSeconds / wall),
        };
    }
}
