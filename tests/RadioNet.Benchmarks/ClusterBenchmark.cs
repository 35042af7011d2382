namespace RadioNet.Benchmarks;

/// <summary>What a second one-thread node does for a sweep. It needs two idle cores.</summary>
internal static class ClusterBenchmark
{
    public static void Sweep()
    {
        using var bench = new Bench();
        double SecondsOn(string nodes) =>
            bench.Start("sweep", 32, 60, "--seeds", "16", "--nodes", nodes, "--threads", "1").WallSeconds;

        var (one, two) = (SecondsOn("1"), SecondsOn("2"));
        Console.WriteLine(
            $"16 runs: {one:0.0} s on one node and {two:0.0} s on two, {one / two:0.00} times as fast (target 1.7)");
    }
}
