using MathNet.Numerics.Distributions;
using RadioNet.Core;
using RadioNet.Engine;
using RadioNet.Results.Coverage;
using RadioNet.Results.Coverage.Links;
using RadioNet.Results.Coverage.Placing;
using RadioNet.Scenarios;

namespace RadioNet.Benchmarks.Coverage;

/// <summary>A hall of 40 m by 30 m, and ways to vary it.</summary>
internal static class Halls
{
    public const string Walls =
        "channel.walls=[{from: [15, 0], to: [15, 20], loss: 6dB}, {from: [25, 18], to: [40, 18], loss: 10dB}]";

    public const string ThickWalls = "channel.walls=[{from: [15, 0], to: [15, 20], thickness: 0.15m, material: brick}, "
        + "{from: [25, 18], to: [40, 18], thickness: 0.1m, material: concrete}]";

    public static string[] Uwb { get; } =
    [
        "radio={hardware: dw1000, uwb: {channel: 2}}", "channel.path_loss={exponent: 2, shadowing: 2dB}",
        "ranging={interval: 300ms}", "warmup=2s", "duration=2.4s",
    ];

    public static string[] Tdoa { get; } =
    [
        "localization.method=tdoa", "ranging=null", "radio.sample_rate=30.72MHz", "radio.clock.model=tcxo",
        "sync={protocol: tr-ts, interval: 200ms}",
        "uplink={base_stations: [a, b, c, d, e, f], users_per_slot: 1, interval: 300ms}",
        "warmup=1.6s", "duration=2s", "radios.user={position: [20, 15, 1]}",
    ];

    public static Scenario Hall(params string[] overrides) => Scenario.Parse("""
        duration: 1.7s
        warmup: 1.4s
        radio: {tx_power: 18dBm}
        radios:
          a: {position: [0, 0, 3]}
          b: {position: [40, 0, 3]}
          c: {position: [40, 30, 3]}
          d: {position: [0, 30, 3]}
          e: {position: [20, 4, 3]}
          f: {position: [18, 26, 3]}
        sync: {protocol: none}
        ranging: {interval: 200ms, neighbours: 6}
        localization: {method: multilateration, anchors: [a, b, c, d, e, f], height: 1m}
        """, new ScenarioOptions { Overrides = overrides });

    public static Scenario WithTags(Scenario scenario, Point[] points, int seed) => scenario.ToBundle().Load(new ScenarioOptions
    {
        Overrides = [.. points.Select((point, index) => $"radios.tag{index}={{position: {point}}}")],
        Seed = seed,
    });

    /// <summary>Links whose errors are Gaussian, with a deviation of a metre at every SNR.</summary>
    public static LinkModel GaussianLinks(CoveragePlan plan, double stated = 1) => new(
        plan,
        new MeanLinks(plan),
        [.. Enumerable.Range(0, 1024).Select(rank => new Trial(default, stated, Normal.InvCDF(0, 1, (rank + 0.5) / 1024)))]);

    /// <summary>The lowest 90th percentile of some placements that are drawn evenly over the plan's area.</summary>
    public static double BestOfRandom(CoveragePlan plan, LinkModel model, int placements)
    {
        var (random, area, heights) = (plan.Key.With("rivals").Open(), plan.Grid.Area, plan.AnchorHeights);
        Point Anywhere() => new(
            random.Uniform(area.West, area.East),
            random.Uniform(area.South, area.North),
            random.Uniform(heights.Low, heights.High));

        return Enumerable.Range(0, placements)
            .Select(_ => PlacedScenario.AnchorsFor(plan).ConvertAll(anchor => anchor with { Position = Anywhere() }))
            .Min(anchors => new CoverageMap(plan, model, anchors).Quantile(0.9));
    }

    public static Task<CoverageStudy> MapAsync(this Scenario scenario, CoverageOptions options, int threads = 1) =>
        CoverageStudy.RunAsync(
            new CoveragePlan(scenario, options),
            cell => Observer.RunAsync(cell, threads, CancellationToken.None),
            progress: null,
            CancellationToken.None);
}
