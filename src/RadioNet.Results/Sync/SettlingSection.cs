using System.Text.Json.Nodes;
using RadioNet.Core;

namespace RadioNet.Results.Sync;

/// <summary>The summary's <c>sync.settled_s</c>, and a warning if the statistics include the start-up.</summary>
internal sealed class SettlingSection(RunContext context) : IResultSection
{
    private readonly Settling _settling = new(context.Site.Scenario.Sync.Interval);

    // What follows an event is a recovery, which the run is meant to show. Events within the warm-up are part of the start.
    private readonly Duration? _firstEvent = context.Site.Scenario.Events
        .FirstOrDefault(change => change.At >= context.Site.Scenario.Warmup && change.At > Duration.Zero)?.At;

    public void Add(ScoredEpoch scored)
    {
        if (_firstEvent is null || scored.Sync.Time.SinceStart < _firstEvent)
        {
            _settling.Add(scored.Sync);
        }
    }

    public void Finish(JsonObject summary)
    {
        var hasNothingToSettle = context.ClocksRunFree || context.Site.Count == 1;
        var seconds = hasNothingToSettle ? double.NaN : _settling.Seconds();
        var sync = summary["sync"]!.AsObject();
        sync.Insert(sync.IndexOf("by_hop"), "settled_s", Json.Figure(seconds));

        var warmup = context.Site.Scenario.Warmup;
        if (seconds > warmup.Seconds)
        {
            context.Log.Warning(
                "The network settled only at {SettledSeconds:0.####} s, after the warm-up of {Warmup:l}: "
                    + "the statistics include its start. Lengthen warmup.",
                seconds,
                warmup.ToString());
        }
        else if (double.IsNaN(seconds) && !hasNothingToSettle && context.Now == context.Site.End)
        {
            context.Log.Warning(
                "The network had not settled by {End:l}: the statistics are not those of a steady state.",
                _firstEvent <= context.Now.SinceStart ? $"the event at {_firstEvent}" : "the end of the run");
        }
    }
}
