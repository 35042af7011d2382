using static RadioNet.Benchmarks.Bench;

namespace RadioNet.Benchmarks;

/// <summary>What a second one-thread node does for a sweep, and for one large run. It needs two idle cores.</summary>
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

    public static void LargeRun()
    {
        using var bench = new Bench();
        TimedRun On(string nodes) => bench.Run(316, 30, "--nodes", nodes, "--threads", "1");

        var (ones, twos) = InTurn(() => On("1"), () => On("2"));
        if (ones.Concat(twos).DistinctBy(run => run.Summary.Fingerprint).Count() > 1)
        {
            throw new InvalidOperationException("One node and two gave different results.");
        }

        var (one, two) = (Median(ones, run => run.Cost.WallSeconds), Median(twos, run => run.Cost.WallSeconds));
        Console.WriteLine(
            $"99,856 radios: {one:0} s on one node and {two:0} s on two, {one / two:0.00} times as fast (target 1.3)");
        var (whole, half) = (Median(ones, WorkerMemory), Median(twos, WorkerMemory));
        Console.WriteLine(
            $"One worker peaks at {whole:0} MB and the larger of two at {half:0} MB, {half / whole:0%} (limit 65%)");
        Console.WriteLine(twos.Find(run => run.Cost.WallSeconds == two).Summary.Content["performance"]);
    }

    private static double WorkerMemory(TimedRun run) => run.Summary["performance.worker_peak_memory_mb"];
}
