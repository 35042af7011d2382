using System.Text.Json.Nodes;
using RadioNet.Results.Energy;
using RadioNet.Results.Sync;
using RadioNet.World;
using RadioNet.World.Mac;
using RadioNet.World.Observations;

namespace RadioNet.Results.Telemetry;

/// <summary>Feeds the instruments. What the radios do counts from the end of the warm-up, as in the summary.</summary>
internal sealed class MetricSection(RunContext context, Instruments instruments) : IResultSection
{
    private TrueTime _before;
    private EngineEffort _spent;

    private Site Site => context.Site;

    public void Add(ScoredEpoch scored)
    {
        if (Site.IsScored(scored.Sync.Time))
        {
            RecordScored(scored);
        }

        if (!Site.Scenario.Sync.RunsFree)
        {
            instruments.Radios.Record(scored.Sync.Synchronized, Label("state", "synchronized"));
            instruments.Radios.Record(scored.Sync.Unsynchronized, Label("state", "unsynchronized"));
        }

        instruments.Radios.Record(scored.Sync.Off, Label("state", "off"));
        Count(scored.Epoch.Mac);
        Count(scored.Epoch.Deliveries);
        Count(scored.Effort);
        if (context.Energy is { IsFresh: true } ledger && ledger.Counted.Any())
        {
            Record(ledger);
        }

        instruments.Progress.Record(scored.Epoch.End.SinceStart / Site.Scenario.Duration);
        instruments.Simulated.Add((scored.Epoch.End - _before).Seconds);
        _before = scored.Epoch.End;
    }

    public void Finish(JsonObject summary)
    {
    }

    private static KeyValuePair<string, object?> Label(string name, string value) => new(name, value);

    private static KeyValuePair<string, object?> HopsOf(RadioSync radio) =>
        Instruments.LabelOf(radio.HasNetworkTime ? radio.Hops : 0);

    private void RecordScored(ScoredEpoch scored)
    {
        foreach (var radio in scored.Sync.Radios)
        {
            if (radio.HasError)
            {
                instruments.SyncError.Record(Math.Abs(radio.ErrorNs), HopsOf(radio));
            }
        }

        foreach (var observation in scored.Epoch.Observations)
        {
            switch (observation)
            {
                case Exchange exchange when Site.IsScored(exchange.Time):
                    instruments.ExchangeError.Record(
                        Math.Abs(exchange.ErrorNs), HopsOf(scored.Sync.Radios[exchange.Radio.Index]));
                    break;
                case RangeReading range when Site.IsScored(range.Time):
                    instruments.RangeError.Record(Math.Abs(range.Metres - range.TrueMetres));
                    break;
                case CustomMetric metric when Site.IsScored(metric.Time):
                    instruments.Custom.Record(metric);
                    break;
                case PositionReading { IsLocated: true } reading
                    when Site.IsScored(reading.Time) && !context.Anchors.Contains(reading.Radio):
                    instruments.PositionError.Record(reading.ErrorMetres, HopsOf(scored.Sync.Radios[reading.Radio.Index]));
                    break;
            }
        }
    }

    private void Count(MacTally mac)
    {
        instruments.Frames.Add(mac.Sent, Label("outcome", "sent"));
        instruments.Frames.Add(mac.Delivered, Label("outcome", "delivered"));
        instruments.Frames.Add(mac.Retries, Label("outcome", "retried"));
        instruments.Frames.Add(mac.Abandoned + mac.Overflowed, Label("outcome", "dropped"));
        instruments.Frames.Add(mac.Undetected, Label("outcome", "undetected"));
    }

    private void Count(DeliveryTally deliveries)
    {
        instruments.Frames.Add(deliveries.Acknowledged, Label("outcome", "acknowledged"));
        instruments.Frames.Add(deliveries.MissedWindow, Label("outcome", "missed_window"));
        if (Site.Scenario.Traffic?.To is not null)
        {
            instruments.Traffic.Add(deliveries.Offered, Label("outcome", "offered"));
            instruments.Traffic.Add(deliveries.Arrived, Label("outcome", "arrived"));
            instruments.Latency.Add(1e-6 * deliveries.LatencyMicroseconds);
        }
    }

    private void Record(EnergyLedger ledger)
    {
        instruments.DutyCycle.Record(ledger.MeanOf(radio => radio.DutyCycle), Label("statistic", "mean"));
        instruments.DutyCycle.Record(ledger.MostOf(radio => radio.DutyCycle), Label("statistic", "max"));
        foreach (var use in Use.All)
        {
            instruments.Power.Record(1e-3 * ledger.MeanOf(radio => radio.MilliwattsFor(use)), Label("state", use.Key));
        }

        if (ledger.ByLife is [var shortest, ..])
        {
            instruments.Life.Record(TimeSpan.SecondsPerDay * shortest.LifeDays, Label("statistic", "shortest"));
            instruments.Life.Record(TimeSpan.SecondsPerDay * ledger.MedianLifeDays, Label("statistic", "median"));
        }
    }

    // The effort starts again from zero when a run is replayed, and a counter must not fall.
    private void Count(EngineEffort effort)
    {
        instruments.Nodes.Record(effort.Nodes);
        instruments.Events.Add(Math.Max(0, effort.Events - _spent.Events));
        instruments.Rounds.Add(Math.Max(0, effort.Rounds - _spent.Rounds));
        instruments.Waiting.Add(Math.Max(0, effort.WaitingSeconds - _spent.WaitingSeconds));
        _spent = effort;
    }
}
