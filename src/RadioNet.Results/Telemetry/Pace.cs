using System.Diagnostics;
using System.Text.Json.Nodes;

namespace RadioNet.Results.Telemetry;

/// <summary>
/// Holds a run back to the wall clock. The tiles run only a few epochs ahead of the recorder, so they wait too.
/// </summary>
/// <param name="speed">Simulated seconds for each second of the wall clock.</param>
/// <param name="cancellation">Ends a wait at once.</param>
internal sealed class Pace(double speed, CancellationToken cancellation) : IResultSection
{
    private readonly long _startedAt = Stopwatch.GetTimestamp();

    public void Add(ScoredEpoch scored)
    {
        while (!cancellation.IsCancellationRequested
            && (scored.Epoch.End.Seconds / speed) - Stopwatch.GetElapsedTime(_startedAt).TotalSeconds is > 0 and var early)
        {
            cancellation.WaitHandle.WaitOne(int.CreateSaturating(Math.Ceiling(early * 1000)));
        }
    }

    public void Finish(JsonObject summary)
    {
    }
}
