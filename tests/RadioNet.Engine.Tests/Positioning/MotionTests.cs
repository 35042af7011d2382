using System.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.Statistics;
using RadioNet.Core;
using RadioNet.Protocols;
using RadioNet.Scenarios;
using RadioNet.World.Observations;

namespace RadioNet.Engine.Tests.Positioning;

public class MotionTests
{
    private const string Departure = """
        duration: 1s
        warmup: 0s
        radio: {clock: {model: ideal, skew: 0ppm}}
        radios:
          post: {position: [0, 0]}
          car: {position: [10, 0], waypoints: [{at: 1s, position: [70, 0]}]}
        channel: {multipath: none, snr: 40dB}
        sync: {protocol: none}
        """;

    [Fact]
    public async Task Ranges_follow_the_distance()
    {
        var ranges = (await Runs.Parse(Departure, "ranging.interval=20ms").RunAsync()).All<RangeReading>().ToList();

        // A range is stamped as it completes, up to a millisecond, or 6 cm, after the middle of its exchange.
        Assert.InRange(ranges.Count, 90, 110);
        Assert.All(ranges, range => Assert.Equal(10 + (60 * range.Time.Seconds), range.Metres, 0.2));
    }

    [Fact]
    public async Task The_carrier_of_a_receding_radio_is_lower_by_its_speed_over_that_of_light()
    {
        List<double> shifts = [];
        await Chirping(Departure, Duration.FromMilliseconds(5), frame => shifts.Add(frame.SenderSkew.Fraction)).RunAsync();
        Assert.Equal(1, shifts.Average() / (-60 / Length.SpeedOfLight), 0.03);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(10)]
    [InlineData(20)]
    public async Task The_channel_decorrelates_as_Clarkes_model_says(double metresPerSecond)
    {
        List<double[]> powers = [];
        var yaml = Departure.Replace("multipath: none", "multipath: hall").Replace("[70, 0]", $"[{10 + metresPerSecond}, 0]");
        await Chirping(yaml, Duration.FromMilliseconds(2), frame =>
            powers.Add([.. frame.Measured.Channel.ToArray().Select(Power)])).RunAsync();

        // With half the power in a direct path, two thirds of the ripple is its beat with the echoes, and the rest is theirs.
        var turn = Math.Tau * metresPerSecond * 2e-3 * 2.45e9 / Length.SpeedOfLight;
        var echoes = SpecialFunctions.BesselJ(0, turn);
        var expected = ((2 * Math.Cos(turn) * echoes) + (echoes * echoes)) / 3;
        Assert.Equal(expected, powers.Zip(powers.Skip(1), Correlation.Pearson).Average(), 0.15);

        static double Power(Complex gain) => gain.MagnitudeSquared();
    }

    [Fact]
    public async Task Reciprocity_decays_over_a_long_turnaround_but_only_in_motion()
    {
        static async Task<double> ErrorAsync(string turnaround, double metresPerSecond)
        {
            var run = await Runs.Parse(
                Departure,
                "channel.multipath=office",
                "sync={protocol: tr-ts, root: post, interval: 50ms}",
                Runs.Set("radios.car.waypoints", $"[{{at: 1s, position: [10, {metresPerSecond}]}}]"),
                $"radio.delays.send.min={turnaround}").RunAsync();
            return run["sync.exchange_rms_ns"];
        }

        var standing = await ErrorAsync("20ms", 0);
        Assert.InRange(standing, 0, 0.1);
        Assert.InRange(await ErrorAsync("20ms", 2), 5 * await ErrorAsync("300us", 2), 50);
    }

    [Fact]
    public async Task Radios_that_cross_the_border_between_nodes_change_nothing()
    {
        var scenario = Runs.Parse("""
            duration: 3s
            warmup: 1s
            layout: {grid: {rows: 2, columns: 8, spacing: 10m}}
            radios:
              east: {position: [0, 4], waypoints: [{at: 3s, position: [70, 6]}]}
              west: {position: [70, 3], waypoints: [{at: 3s, position: [0, 7]}]}
            channel: {walls: [{from: [35, -5], to: [35, 2]}]}
            sync: {protocol: tr-ts, interval: 200ms}
            ranging: {interval: 200ms, neighbours: 6}
            localization: {anchors: [1, 2, 4, 5, 7, 8, 9, 11, 14, 16], speed: 23m/s}
            """);
        var (whole, split) = (await scenario.RunAsync(), await scenario.RunAsync(threads: 2, nodes: 2));

        Assert.Equal(whole.Summary.Fingerprint, split.Summary.Fingerprint);
        Assert.True(split["performance.border_transmissions"] > 0);
        var peers = whole.All<RangeReading>().Where(range => range.Radio.Index == 16)
            .Select(range => range.Peer.Index).ToHashSet();
        Assert.Superset(new HashSet<int> { 0, 7 }, peers);
    }

    [Fact]
    public async Task An_ns2_trace_moves_the_radios_whose_ranges_are_measured()
    {
        var run = await Runs.Parse($$"""
            duration: 5s
            warmup: 0s
            mobility: {file: '{{Repository.Reference("data/ns2-mobility/default.ns_movements")}}'}
            channel: {multipath: none, snr: 30dB}
            sync: {protocol: none}
            ranging: {interval: 100ms}
            """).RunAsync();
        var distances = run.All<RangeReading>().Select(range => range.TrueMetres).ToList();

        Assert.True(distances.Max() - distances.Min() > 20);
        Assert.InRange(run["ranging.p90_m"], 0, 0.2);
    }

    /// <summary>The car broadcasts at a steady pace, and the post hands over each frame.</summary>
    private static Scenario Chirping(string yaml, Duration gap, Action<Reception<int>> heard) => Runs.WithFirmware(yaml, radio =>
    {
        radio.Listen(heard);
        if (radio.Address.Index == 1)
        {
            Chirp();
        }

        void Chirp()
        {
            radio.Send(RadioAddress.Everyone, 0);
            radio.After(gap, Chirp);
        }
    });
}
