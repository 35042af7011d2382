using static RadioNet.Benchmarks.Bench;

namespace RadioNet.Benchmarks;

/// <summary>How time and memory grow with the radios, the length of the run and the threads.</summary>
internal static class ScaleBenchmark
{
    public static void Radios()
    {
        using var bench = new Bench();
        var (small, large) = InTurn(() => bench.Run(32, 60), () => bench.Run(316, 30));

        var (few, many) = (Median(small, run => run.WallPerExchange), Median(large, run => run.WallPerExchange));
        Console.WriteLine($"Wall time per exchange: {1e6 * few:0.0} µs at 1,024 radios and {1e6 * many:0.0} µs at 99,856, "
            + $"{many / few:0.00} times as much (limit 1.5)");
        var summary = large[0].Summary;
        Console.WriteLine($"99,856 radios: {Median(large, run => run.Cost.PeakMegabytes):0} MB (limit 3,072), "
            + $"{summary["sync.synchronized"] / (316 * 316):0.00%} synchronized (target 99%), "
            + $"{summary["sync.rms_ns"]:0.0} ns RMS and {summary["sync.max_ns"]:0} at worst, "
            + $"over {summary["sync.max_hops"]} hops");
    }

    public static void Length()
    {
        using var bench = new Bench();
        var (brief, longer) = InTurn(() => bench.Run(32, 60), () => bench.Run(32, 600));

        Console.WriteLine($"Peak memory at 1,024 radios: {Median(brief, run => run.Cost.PeakMegabytes):0} MB for 60 s "
            + $"and {Median(longer, run => run.Cost.PeakMegabytes):0} MB for 600 s, "
            + $"where an exchange takes {1e6 * Median(longer, run => run.WallPerExchange):0.0} µs");
    }

    public static void Threads()
    {
        using var bench = new Bench();
        var (one, two) = InTurn(() => bench.Run(100, 60, "--threads", "1"), () => bench.Run(100, 60, "--threads", "2"));

        var gain = Median(one, run => run.Cost.WallSeconds) / Median(two, run => run.Cost.WallSeconds);
        Console.WriteLine($"10,000 radios: two threads are {gain:0.00} times as fast as one (target 1.5)");
    }
}
