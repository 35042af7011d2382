using System.Text.Json.Nodes;
using RadioNet.World.Observations;

namespace RadioNet.Results.Telemetry;

/// <summary>
/// Traces the worst exchanges, a share of the others and those asked for. The choice depends on the run's results alone.
/// </summary>
internal sealed class TraceSection(RunContext context, TelemetrySettings settings, NodeTracers tracers) : IResultSection
{
    private const double UsualTraces = 300;

    private readonly TraceIds _ids = new(context.Site.Key);
    private readonly WorstExchanges _worst = new(context.Site);
    private readonly ExchangeLog _log = new(context);
    private readonly HashSet<string> _wanted = [.. settings.WantedTraces];

    private readonly double _share = settings.TracedShare
        ?? UsualTraces / (context.Site.Count * (context.Site.Scenario.Duration / context.Site.Scenario.Sync.Interval));

    public void Add(ScoredEpoch scored)
    {
        var worst = _worst.Add(scored.Epoch);
        foreach (var exchange in scored.Epoch.Observations.OfType<Exchange>())
        {
            var isAmongWorst = worst.Contains(exchange);
            var isWanted = _wanted.Count > 0 && _wanted.Remove(_ids.Of(exchange).ToHexString());
            if (!isAmongWorst && !isWanted && _ids.LotOf(exchange) >= _share)
            {
                continue;
            }

            var id = _ids.Of(exchange);
            var trace = tracers.Ids.Of(id);
            var span = new ExchangeTrace(context, exchange, radio => tracers.SourceOf(scored.Effort.NodeOf?.Invoke(radio) ?? 0))
                .Emit(trace, scored.Sync.Radios[exchange.Radio.Index].Hops, isAmongWorst);
            _log.Write(exchange, trace, span);
            if (isWanted)
            {
                context.Log.Information("Exchange {ExchangeId:l} is exported as trace {Trace:l}", $"{id}", $"{trace}");
            }

            tracers.OnTraceEnded();
        }
    }

    public void Finish(JsonObject summary)
    {
        foreach (var id in _wanted)
        {
            context.Log.Warning("No exchange of this run has the trace id {TraceId:l}", id);
        }
    }
}
