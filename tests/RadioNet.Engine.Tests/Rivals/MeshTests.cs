namespace RadioNet.Engine.Tests.Rivals;

public class MeshTests
{
    private const string Mesh = "sync.protocol=tr-ts-mesh";

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public async Task The_mesh_has_at_most_six_tenths_of_the_trees_error_on_a_grid_of_good_clocks(int seed)
    {
        string[] grid = [$"seed={seed}", "layout.grid.rows=20", "layout.grid.columns=20", "radio.clock.model=ocxo"];

        var tree = await Runs.Reference("grid", grid).RunAsync();
        var mesh = await Runs.Reference("grid", [.. grid, Mesh]).RunAsync();

        TestContext.Current.TestOutputHelper.WriteLine($"{mesh["sync.rms_ns"]} against {tree["sync.rms_ns"]} ns");
        Assert.Equal(400, mesh["sync.synchronized"]);
        Assert.InRange(mesh["sync.rms_ns"], 0, Math.Min(0.5, 0.6 * tree["sync.rms_ns"]));
    }

    [Fact]
    public async Task A_hundred_hops_deep_the_mesh_is_no_worse_than_the_tree()
    {
        string[] strip = ["layout.grid.rows=3", "sync.root=121", "duration=25s"];

        var tree = await Runs.Reference("deep", [.. strip, "sync.protocol=tr-ts"]).RunAsync();
        var mesh = await Runs.Reference("deep", strip).RunAsync();

        Assert.InRange(mesh["sync.max_hops"], 90, 130);
        Assert.InRange(mesh["sync.rms_ns"], 0, 1.1 * tree["sync.rms_ns"]);
    }

    [Fact]
    public async Task With_clocks_that_wander_fast_the_mesh_is_no_worse_than_the_tree()
    {
        string[] grid = ["layout.grid.rows=8", "layout.grid.columns=8", "sync.root=1"];

        var tree = await Runs.Reference("grid", grid).RunAsync();
        var mesh = await Runs.Reference("grid", [.. grid, Mesh]).RunAsync();

        Assert.InRange(mesh["sync.rms_ns"], 0, tree["sync.rms_ns"]);
    }

    [Fact]
    public async Task Side_links_give_way_where_the_tree_alone_nearly_fills_the_medium()
    {
        // An exchange holds the medium for about 0.6 ms, so four for each radio and interval would not fit.
        const string Crowd =
            "{duration: 4s, warmup: 2s, layout: {random: {count: 80, width: 12m, depth: 12m}}, sync: {interval: 100ms}}";

        var (tree, mesh) = (await Runs.Parse(Crowd).RunAsync(), await Runs.Parse(Crowd, Mesh).RunAsync());

        Assert.Equal(80, mesh["sync.synchronized"]);
        Assert.InRange(mesh["sync.rms_ns"], 0, 1.2 * tree["sync.rms_ns"]);
        Assert.InRange(mesh["cost.frames_per_s"], 0, 2 * tree["cost.frames_per_s"]);
    }
}
