using MathNet.Numerics.Statistics;
using RadioNet.Protocols;
using RadioNet.World;
using static RadioNet.Cli.Tests.Observing.RunFolder;

namespace RadioNet.Cli.Tests.Hardware;

/// <summary>The preset, with nothing fitted, against the DW1000s of Hanyang University's ADIP laboratory on a field.</summary>
public sealed class OutdoorTests
{
    // The channel, the heights and the reply are published. The rest is the preset's and the ground's default, but for the
    // power: a DW1000 sends a frame this short 6 dB louder (recalled), since the limit is a mean over a millisecond.
    private const string Field = """
        duration: 9s
        warmup: 0s
        radio: {hardware: dw1000, uwb: {channel: 5}, tx_power: -8.3dBm}
        channel: {path_loss: {exponent: 2}, multipath: none, ground: {}}
        ranging: {method: single-sided, interval: 100ms, reply_delay: 1128us}
        """;

    // A point is in a null if the ground takes this much off the power of free space.
    private const double NullDepth = 0.25;

    private static readonly double[] Metres = [.. Enumerable.Range(1, 30).Select(step => 2.0 * step)];

    [Theory]
    [MemberData(nameof(Bench.Seeds), MemberType = typeof(Bench))]
    public async Task Ranges_scatter_alike_at_all_distances_and_read_longer_far_away(int seed)
    {
        using var bench = new Bench();
        double[] heights = [0.5, 1, 1.5, 2];
        List<Pair> pairs = [.. from height in heights from metres in Metres select new Pair(metres, height)];
        var scenario = bench.Of(Field, pairs, $"seed={seed}");
        var (site, free) = (new Site(scenario), new Site(bench.Of(Field, pairs, "channel.ground=null")));

        await bench.RunAsync(scenario);

        var ranges = Rows(File.ReadAllText(bench.Folder.PathOf("out/ranges.csv")))
            .ToLookup(row => row["radio"], row => Number(row["range_m"]) - Number(row["true_m"]));
        var clear = pairs.Select((pair, n) => (pair.Metres, Errors: ranges[$"t{n}"].ToList()))
            .Where((_, n) => PowerOf(site, n) > NullDepth * PowerOf(free, n)).ToList();
        var heard = clear.FindAll(point => point.Errors.Count > 0);
        double[] deviations = [.. heard.Select(point => point.Errors.StandardDeviation())];
        double BiasAt(double metres) => heard.Where(point => point.Metres == metres).Select(point => point.Errors.Median()).Median();
        Bench.Show($"{heard.Count} of {clear.Count} points: deviation {deviations.Min():G3}, {deviations.Median():G3}, {deviations.Max():G3}");
        Bench.Show($"Bias at 2, 10, 20 and 60 m: {BiasAt(2):F3}, {BiasAt(10):F3}, {BiasAt(20):F3}, {BiasAt(60):F3}");
        Assert.Equal(Metres, heard.Select(point => point.Metres).Distinct().Order());
        Assert.All(deviations, deviation => Assert.InRange(deviation, 0.015, 0.035));
        Assert.InRange(BiasAt(60) - BiasAt(2), 0.15, 0.45);
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(0.625)]
    [InlineData(0.75)]
    [InlineData(0.875)]
    [InlineData(1)]
    [InlineData(1.125)]
    [InlineData(1.25)]
    public void The_weakest_of_the_measured_distances_is_the_grounds_null(double height)
    {
        using var bench = new Bench();
        var site = new Site(bench.Of(Field, [.. Metres.Select(metres => new Pair(metres, height))]));
        var measured = Bench.Reference("uwb-outdoor/links.csv")
            .Where(point => point["sight"] == "LOS" && Number(point["anchor_height_m"]) == height && point["rx_dbm"] != "")
            .MinBy(point => Number(point["rx_dbm"]))["horizontal_m"];

        var simulated = Metres.Index().MinBy(point => PowerOf(site, point.Index)).Item;

        Bench.Show($"Null at {height} m high: measured {measured}, simulated {simulated}");
        Assert.InRange(simulated / Number(measured), 0.85, 1.15);
    }

    private static double PowerOf(Site site, int pair)
    {
        var (tag, anchor) = (new RadioAddress(2 * pair), new RadioAddress((2 * pair) + 1));
        return site.Phy.FadedPower(site.Budget.MeanPower(tag, anchor, TrueTime.Start), site.Fading.RaysOf(tag, anchor, TrueTime.Start));
    }
}
