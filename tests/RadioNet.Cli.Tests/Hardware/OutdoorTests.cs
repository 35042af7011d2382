using MathNet.Numerics.Statistics;
using RadioNet.Core;
using RadioNet.Protocols;
using RadioNet.World;
using static RadioNet.Cli.Tests.Observing.RunFolder;

namespace RadioNet.Cli.Tests.Hardware;

/// <summary>The flat's fit, and no other, against the DW1000s of Hanyang University's ADIP laboratory on a field.</summary>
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
        double BiasAt(double metres) =>
            heard.Where(point => point.Metres == metres).Select(point => point.Errors.Median()).Median();
        Bench.Show($"{heard.Count} of {clear.Count} points are above the sensitivity");
        Bench.Show($"Deviation {deviations.Min():G3} to {deviations.Max():G3}, median {deviations.Median():G3}");
        Bench.Show($"Bias at 2, 10, 20 and 60 m: {BiasAt(2):F3}, {BiasAt(10):F3}, {BiasAt(20):F3}, {BiasAt(60):F3}");
        Assert.Equal(Metres, heard.Select(point => point.Metres).Distinct().Order());
        Assert.All(deviations, deviation => Assert.InRange(deviation, 0.015, 0.035));
        Assert.InRange(BiasAt(60) - BiasAt(2), 0.15, 0.45);
    }

    // The aim of 15% holds for the median and is missed at four heights, as docs/validation.md says. Nothing else can come of a
    // level ground at the published heights, so each null is also held to 2·h·h / (k·λ).
    [Fact]
    public void The_farthest_null_within_the_measured_distances_is_the_grounds()
    {
        using var bench = new Bench();
        var points = Bench.Reference("uwb-outdoor/links.csv").Where(point => point["sight"] == "LOS");
        List<double> ratios = [];
        foreach (var walk in points.GroupBy(point => Number(point["anchor_height_m"])))
        {
            var measured = FarthestNullOf([.. walk.Select(point => point["rx_dbm"] == "" ? -200 : Number(point["rx_dbm"]))]);
            var firstNull = 2 * walk.Key * 6489.6e6 / Length.SpeedOfLight;
            var expected = firstNull / Math.Round(firstNull / measured);
            List<Pair> near = [.. Enumerable.Range(-16, 33).Select(step => new Pair(expected * (1 + (step / 400.0)), walk.Key))];
            var site = new Site(bench.Of(Field, near, "channel.interference_floor=-140dBm"));

            var simulated = near.Index().MinBy(pair => PowerOf(site, pair.Index)).Item.Metres;

            Bench.Show($"Null at {walk.Key} m high: measured {measured}, simulated {simulated:F1}, {simulated / measured:F3}");
            Assert.Equal(1, simulated / expected, 0.025);
            ratios.Add(simulated / measured);
        }

        Assert.Equal(13, ratios.Count);
        Assert.InRange(ratios.Median(), 0.85, 1.15);
    }

    /// <summary>The last dip that 3 dB more follow. A run of unanswered points dips at its middle.</summary>
    private static double FarthestNullOf(double[] dbm)
    {
        var dip = Enumerable.Range(1, dbm.Length - 2)
            .Last(point => dbm[point] <= Math.Min(dbm[point - 1], dbm[point + 1]) && dbm[point..].Max() >= dbm[point] + 3);
        var width = dbm[..(dip + 1)].Reverse().TakeWhile(power => power == dbm[dip]).Count();
        return Metres[(dip + 1 - width)..(dip + 1)].Average();
    }

    private static double PowerOf(Site site, int pair)
    {
        var (tag, anchor) = (new RadioAddress(2 * pair), new RadioAddress((2 * pair) + 1));
        var mean = site.Budget.MeanPower(tag, anchor, TrueTime.Start);
        return site.Phy.FadedPower(mean, site.Fading.RaysOf(tag, anchor, TrueTime.Start));
    }
}
