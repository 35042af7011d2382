namespace RadioNet.Benchmarks;

/// <summary>The cost of a double-sided exchange between two DW1000s on one thread, without set-up.</summary>
internal static class UwbBenchmark
{
    private const string Pair = """
        warmup: 0s
        layout: {line: {count: 2, spacing: 10m}}
        radio: {hardware: dw1000}
        channel: {path_loss: {exponent: 2}, multipath: uwb-cm1}
        sync: {protocol: none}
        ranging: {interval: 50ms, initiators: [1]}
        output: {tables: false}
        """;

    public static void Run()
    {
        using var bench = new Bench();
        Work Ranges(int seconds)
        {
            var run = bench.Run($"A pair for {seconds} s", Pair, "--threads", "1", "--set", $"duration={seconds}s");
            return new Work(run.Cost, run.Summary["ranging.count"]);
        }

        var (shorter, longer) = Bench.InTurn(() => Ranges(100), () => Ranges(400));
        ExtraWork.PrintHeading("UWB");
        ExtraWork.Print("RadioNet", [.. shorter.Zip(longer, (first, second) => new ExtraWork(first, second))]);
    }
}
