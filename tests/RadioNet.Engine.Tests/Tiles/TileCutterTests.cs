using RadioNet.World;

namespace RadioNet.Engine.Tests.Tiles;

public class TileCutterTests
{
    private const string Budget = """
        duration: 60s
        radio: {tx_power: 16dBm}
        channel: {path_loss: {exponent: 3, reference: 46.68dB}}

        """;

    private const string Grid = Budget + "layout: {grid: {rows: 112, columns: 112, spacing: 30m}}";

    [Fact]
    public void A_node_gets_radios_in_proportion_to_its_threads()
    {
        var partition = new Site(Runs.Parse(Grid)).Cut([1, 3, 2]);

        var radios = partition.Site.Radios.CountBy(partition.Map.NodeOf).OrderBy(node => node.Key).Select(node => node.Value);

        Assert.All(radios.Zip([2091, 6272, 4181]), each => Assert.InRange(each.First, 0.95 * each.Second, 1.05 * each.Second));
    }

    [Fact]
    public void A_node_with_a_crowd_gets_fewer_radios()
    {
        // Every beacon of the 100 in one room is received 99 times, and each of the 300 in a row twice.
        var places = Enumerable.Range(0, 400).Select(index =>
            $"r{index}: {{position: [{(index < 100 ? index / 10 : 1000 + (30 * index))}, {(index < 100 ? index % 10 : 0)}]}}");
        var yaml = Budget + $"radios: {{{string.Join(", ", places)}}}";

        var partition = new Site(Runs.Parse(yaml, "sync.protocol=ftsp")).Cut([1, 1]);

        // So the row's 600 receptions weigh as much as six radios of the room, and its probes and frames a few more.
        Assert.InRange(partition.RadiosOf(0).Length, 53, 65);
    }

    [Theory]
    [InlineData("seed=1")]
    [InlineData("mobility={random_waypoint: {speed: 1m/s}}")]
    public void Two_threads_get_several_tiles_of_radios_that_stay_near_their_places(string variation) =>
        Assert.Equal(4, new Site(Runs.Parse(Grid, variation)).Cut([2]).Count);

    [Fact]
    public void Radios_that_all_reach_each_other_are_not_cut_finely() =>
        Assert.InRange(new Site(Runs.Parse(Grid, "channel.interference_floor=-135dBm")).Cut([2]).Count, 1, 2);

    [Fact]
    public void Nodes_beyond_the_number_of_radios_get_no_tile()
    {
        var map = new Site(Runs.Parse("{duration: 1s, layout: {line: {count: 3, spacing: 5m}}}")).Cut([8, 1, 1, 1, 1]).Map;

        Assert.Equal([0, 1, 2], map.Tiles);
        Assert.Equal([0, 1, 2], map.Nodes);
    }
}
