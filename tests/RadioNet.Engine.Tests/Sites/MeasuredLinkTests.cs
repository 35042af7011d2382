using System.Text;
using RadioNet.Core;
using RadioNet.Protocols;
using RadioNet.Scenarios;
using RadioNet.World;
using RadioNet.World.Surveys;

namespace RadioNet.Engine.Tests.Sites;

public class MeasuredLinkTests
{
    private static readonly RadioAddress First = new(0);
    private static readonly RadioAddress Second = new(1);

    [Fact]
    public void The_table_sets_the_power_and_positions_only_the_flight_time()
    {
        var site = new Site(Load(
            "1 2 -60\n2 1 -70",
            "layout={line: {count: 3, spacing: 3km}}",
            "channel.multipath=tgn-e",
            "channel.path_loss.shadowing=9dB",
            "events=[{at: 1s, cut: [1, 2]}]"));
        var mean = site.Budget.MeanPower(First, Second, TrueTime.Start);

        // The noise is -94 dBm, to the nearest 0.02 dB.
        Assert.Equal(34, 10 * Math.Log10(mean), tolerance: 0.02);
        Assert.Equal(1, site.Phy.FadedPower(1, site.Fading.RaysOf(First, Second, TrueTime.Start)), tolerance: 1e-5);
        Assert.Equal(10_007, site.Budget.FlightTime(First, Second, TrueTime.Start).Nanoseconds, tolerance: 1);
        Assert.Equal(0, site.Budget.MeanPower(Second, new RadioAddress(2), TrueTime.Start));
        Assert.Equal(0, site.Budget.MeanPower(First, Second, site.End));
    }

    [Fact]
    public void A_link_works_only_if_it_is_heard_both_ways() => Assert.Equal(
        [1, 1, 0, 0], Survey.Of(Load("1 2 -82\n2 1 -82\n1 3 -50\n1 4 -50\n4 1 -82.1")).Connectivity.CountDegrees());

    [Fact]
    public async Task Links_that_repeat_a_path_loss_give_its_collisions()
    {
        // Hidden terminals: -61 dBm at 10 m, -91 dBm at 20 m, and nothing beyond.
        string[] keys =
        [
            "layout={line: {count: 8, spacing: 10m}}", "channel.multipath=none", "sync.protocol=none", "traffic.rate=saturated",
            "duration=300ms", "channel.path_loss={exponent: 10, reference: 0dB}", "radio.tx_power=39dBm",
        ];
        var rows = from one in Enumerable.Range(1, 8)
                   from other in Enumerable.Range(1, 8)
                   where one != other
                   select FormattableString.Invariant($"{one} {other} {-100 * Math.Log10(10 * Math.Abs(one - other))}\n");

        var measured = await Load(string.Concat(rows), keys).RunAsync();
        var modelled = await Runs.Parse("seed: 1", keys).RunAsync();

        Assert.NotEqual(0, modelled["mac.retries"]);
        Assert.Equal(modelled.Summary.Content["mac"].ToJsonString(), measured.Summary.Content["mac"].ToJsonString());
    }

    [Theory]
    [InlineData(1, "seed=1")]
    [InlineData(2, "layout={random: {count: 24, width: 250m, depth: 20m}}")]
    public async Task Any_number_of_nodes_gives_one_fingerprint(int seed, string key)
    {
        // A ring with chords across it, some of them one-way and some only interference.
        var random = RandomKey.FromSeed(seed).Open();
        var rows = from one in Enumerable.Range(0, 24)
                   from other in Enumerable.Range(0, 24)
                   let isRing = (one - other + 24) % 24 is 1 or 23
                   where isRing || (one != other && random.Below(16) == 0)
                   select $"{one + 1} {other + 1} {-60 - random.Below(isRing ? 22 : 45)}\n";
        var scenario = Load(string.Concat(rows), key, "duration=1s", "sync.interval=100ms", "traffic.rate=60Hz");

        var alone = await scenario.RunAsync();

        Assert.InRange(alone["sync.exchanges"], 5, 1000);
        foreach (var nodes in new[] { 2, 5 })
        {
            var apart = await scenario.ToBundle().Load().RunAsync(threads: 2, nodes);
            Assert.Equal(alone.Summary.Fingerprint, apart.Summary.Fingerprint);
        }
    }

    [Fact]
    public void Tiles_follow_the_links_where_there_are_no_positions()
    {
        // A chain whose ids are scattered along it.
        var chain = Enumerable.Range(0, 99).Select(step => $"{(step + 50) * 37 % 100} {(step + 51) * 37 % 100} -60\n");
        var site = new Site(Load(string.Concat(chain), "channel.links.symmetric=true"));

        var partition = site.Cut([1, 1]);

        Assert.Single(partition.RadiosOf(1), radio => partition.ApproachTo(0).Of(radio).ToFelt == 0);
    }

    private static Scenario Load(string links, params string[] overrides)
    {
        var files = new Dictionary<string, byte[]> { ["links"] = Encoding.UTF8.GetBytes(links) };
        return new ScenarioBundle("channel: {links: {file: links}}", files).Load(new ScenarioOptions { Overrides = overrides });
    }
}
