using RadioNet.Core;
using RadioNet.Scenarios;
using RadioNet.Scenarios.Walls;
using RadioNet.World.Propagation;
using static RadioNet.World.Tests.Sites;

namespace RadioNet.World.Tests.Propagation;

public class WallTests
{
    private const string Pair = "radios: {a: {position: [0, 0, 1]}, b: {position: [10, 0, 1]}}";
    private const string Thick = "channel.walls={from: [5, -5], to: [5, 5], thickness: 2m, permittivity: 4, loss: 20dB}";

    [Theory]
    [InlineData("none")]
    [InlineData("office")]
    [InlineData("tgn-b")]
    [InlineData("uwb-cm1")]
    public void A_thick_wall_weakens_and_delays_the_first_ray_and_leaves_the_echoes(string model)
    {
        var (open, walled) = (Parse(Pair, $"channel.multipath={model}"), Parse(Pair, $"channel.multipath={model}", Thick));
        var (before, after) = (ReceivedRays.Of(open), ReceivedRays.Of(walled));

        Assert.Equal(0.1, after[0].Gain.Magnitude / before[0].Gain.Magnitude, 1e-9);
        Assert.Equal(2, after[0].DelaySeconds * Length.SpeedOfLight, 1e-9);
        Assert.Equal(before[1..].Select(ray => ray.DelaySeconds), after[1..].Select(ray => ray.DelaySeconds));
        Assert.All(before.Zip(after).Skip(1), ray => Assert.Equal(0, (ray.First.Gain - ray.Second.Gain).Magnitude, 1e-9));
        Assert.Equal(open.Budget.FlightTime(First, Second, default), walled.Budget.FlightTime(Second, First, default));
        Assert.True(walled.Fading.LongestDelay(First, Second, default).Seconds + 1e-12 >= after.Max(ray => ray.DelaySeconds));
    }

    [Theory]
    [InlineData("none", 0.01)]
    [InlineData("office", 0.505)]
    public void The_mean_power_of_an_interferer_loses_only_the_direct_share(string model, double expected)
    {
        double Mean(params string[] more) =>
            Parse(Pair, [$"channel.multipath={model}", .. more]).Budget.MeanPower(First, Second, default);

        Assert.Equal(1, Mean(Thick) / Mean() / expected, 0.02);
    }

    [Fact]
    public void In_a_measured_response_the_whole_first_pulse_is_the_direct_path()
    {
        var files = new Dictionary<string, byte[]> { ["cir.csv"] = "delay_ns,re,im\n-1,1,0\n0,4,0\n2,3,0\n9,2,0\n"u8.ToArray() };
        var bundle = new ScenarioBundle(Pair + "\nchannel: {multipath: {file: cir.csv}}", files);
        var before = ReceivedRays.Of(new Site(bundle.Load(new ScenarioOptions())));
        var after = ReceivedRays.Of(new Site(bundle.Load(new ScenarioOptions { Overrides = [Thick] })));

        Assert.Equal([0.1, 0.1, 0.1, 1], after.Zip(before, (one, other) => Math.Round((one.Gain / other.Gain).Magnitude, 6)));
    }

    [Fact]
    public void The_delay_at_an_angle_is_that_of_the_quickest_way_through()
    {
        // Fermat: try every sideways step within 0.3 m of wall of index 2, between radios that are 600 m and 800 m apart.
        var quickest = Enumerable.Range(0, 3000).Select(step => step * 1e-4)
            .Min(aside => double.Hypot(600 - 0.3, 800 - aside) + (2 * double.Hypot(0.3, aside)));
        var site = Parse(
            "radios: {a: {position: [0, 0]}, b: {position: [600, 800]}}",
            "channel.walls={from: [300, 0], to: [300, 900], thickness: 30cm, permittivity: 4}");

        Assert.Equal(quickest - 1000, site.Fading.RaysOf(First, Second, default)[0].DelaySeconds * Length.SpeedOfLight, 1e-4);
    }

    [Fact]
    public void Concrete_loses_what_its_faces_reflect_and_its_conductivity_absorbs()
    {
        // A low-loss dielectric absorbs 1636·σ/√ε dB a metre, and each face passes 4n/(1 + n)² of the power.
        var (index, conductivity) = (Math.Sqrt(5.24), 0.0462 * Math.Pow(5, 0.7822));
        var expected = (0.2 * 1636 * conductivity / index) - (20 * Math.Log10(4 * index / Math.Pow(1 + index, 2)));
        var wall = new Wall(default, new Point(0, 1)) { Thickness = new(0.2), Permittivity = 5.24, Material = Material.Concrete };

        Assert.Equal(expected, -20 * Math.Log10(Slab.Transmission(wall, 1, new Frequency(5e9))), 0.1);
    }

    [Fact]
    public void Metal_stops_the_direct_path_and_the_grounds_but_not_the_echoes()
    {
        string[] metal = ["channel.walls={from: [5, -5], to: [5, 5], thickness: 2mm, material: metal}", "channel.ground={}"];

        Assert.Equal(0, Parse(Pair, [.. metal, "channel.multipath=none"]).Budget.MeanPower(First, Second, default));
        var rays = ReceivedRays.Of(Parse(Pair, metal));
        Assert.True(rays[0].Gain.Magnitude + rays[^1].Gain.Magnitude < 1e-6 * rays[1].Gain.Magnitude);
    }

    [Fact]
    public void The_index_finds_the_walls_that_a_test_of_each_finds()
    {
        // Whole metres make many links pass through ends and along walls.
        var random = RandomKey.FromSeed(1).Open();
        Point Place(int side) => new(random.Below(side), random.Below(side));
        var walls = Enumerable.Range(0, 500).Select(_ => Place(50))
            .Select(end => new Wall(end, end + Place(7) - Place(7))).ToList();
        var (index, each) = (new WallIndex(walls), walls.ConvertAll(wall => new WallIndex([wall])));
        var found = 0;
        for (var link = 0; link < 300; link++)
        {
            var (one, other) = (Place(50), Place(50));
            int[] expected = [.. Enumerable.Range(0, walls.Count).Where(number => each[number].Between(one, other).Count > 0)];
            Assert.Equal(expected, index.Between(one, other));
            found += expected.Length;
        }

        Assert.True(found > 1000);
    }
}
