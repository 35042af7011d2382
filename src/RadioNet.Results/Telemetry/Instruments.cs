using System.Diagnostics.Metrics;

namespace RadioNet.Results.Telemetry;

/// <summary>Every metric. No label names a radio, so the number of series does not grow with the network.</summary>
internal sealed class Instruments(Meter meter)
{
    private const int MostExactHops = 8;

    private static readonly KeyValuePair<string, object?>[] HopLabels =
    [
        .. "none 1 2 3 4 5 6 7 8 9-16 17-32 33-64 65+".Split(' ')
            .Select(hops => KeyValuePair.Create<string, object?>("hops", hops)),
    ];

    // From a fraction of a nanosecond for TR-TS to a second for free clocks.
    private static readonly InstrumentAdvice<double> Nanoseconds = new()
    {
        HistogramBucketBoundaries =
            [0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 50, 100, 200, 500, 1e3, 3e3, 1e4, 3e4, 1e5, 1e6, 1e7, 1e8, 1e9],
    };

    private static readonly InstrumentAdvice<double> Metres = new()
    {
        HistogramBucketBoundaries = [0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 50, 100],
    };

    public Histogram<double> SyncError { get; } = meter.CreateHistogram(
        "radionet.sync.error", "ns", "Magnitude of a radio's error in network time, at each probe", null, Nanoseconds);

    public Histogram<double> ExchangeError { get; } = meter.CreateHistogram(
        "radionet.exchange.error", "ns", "Magnitude of the error of one measured offset", null, Nanoseconds);

    public Histogram<double> RangeError { get; } = meter.CreateHistogram(
        "radionet.range.error", "m", "Magnitude of the error of one measured range", null, Metres);

    public Histogram<double> PositionError { get; } = meter.CreateHistogram(
        "radionet.position.error", "m", "Distance from an estimated position to the true one", null, Metres);

    public Gauge<long> Radios { get; } = meter.CreateGauge<long>("radionet.radios", "{radio}", "Radios in each state");

    public Counter<long> Frames { get; } = meter.CreateCounter<long>(
        "radionet.mac.frames", "{frame}", "Frames by what became of them");

    public Counter<long> Traffic { get; } = meter.CreateCounter<long>(
        "radionet.traffic.frames", "{frame}", "Frames made for the radio that receives all, and those that reached it");

    public Counter<double> Latency { get; } = meter.CreateCounter<double>(
        "radionet.traffic.latency", "s", "Sum of the times that those frames took to arrive");

    public Gauge<double> DutyCycle { get; } = meter.CreateGauge<double>(
        "radionet.energy.duty_cycle", null, "Share of the time that a radio is awake, from 0 to 1");

    public Gauge<double> Power { get; } = meter.CreateGauge<double>(
        "radionet.energy.power", "W", "Part of a radio's mean power that goes to each state");

    public Gauge<double> Life { get; } = meter.CreateGauge<double>(
        "radionet.energy.life", "s", "Life of a full battery at its radio's mean power");

    // With the unit "1", Prometheus would add _ratio to the name that comes by OTLP, but not to the scraped one.
    public Gauge<double> Progress { get; } = meter.CreateGauge<double>(
        "radionet.run.progress", null, "Share of the run that is done, from 0 to 1");

    public Counter<double> Simulated { get; } = meter.CreateCounter<double>("radionet.run.simulated", "s", "Simulated time");

    public Counter<long> Events { get; } = meter.CreateCounter<long>(
        "radionet.engine.events", "{event}", "Events in all tiles");

    public Gauge<long> Nodes { get; } = meter.CreateGauge<long>("radionet.cluster.nodes", "{node}", "Nodes that run radios");

    public Counter<long> Rounds { get; } =
        meter.CreateCounter<long>("radionet.cluster.rounds", "{round}", "Bundles from one node to another, on the busiest link");

    public Counter<double> Waiting { get; } =
        meter.CreateCounter<double>("radionet.cluster.waiting", "s", "Mean wall time that a node has waited for the others");

    public CustomInstruments Custom { get; } = new(meter);

    /// <summary>Exact to eight hops, then by octaves; "none" for a radio that is in no tree, or at its root.</summary>
    public static KeyValuePair<string, object?> LabelOf(int hops) => HopLabels[hops <= MostExactHops
        ? Math.Max(0, hops)
        : Math.Min(HopLabels.Length - 1, MostExactHops - 2 + int.Log2(hops - 1))];
}
