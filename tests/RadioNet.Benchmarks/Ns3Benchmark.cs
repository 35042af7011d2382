using System.Globalization;

namespace RadioNet.Benchmarks;

/// <summary>
/// Runs ns-3 and RadioNet in turn on the same grid, each on one thread, and compares their cost per exchange without set-up.
/// </summary>
/// <remarks>It needs g++ and ns-3's libraries: on Debian, the packages libns3-dev, libgsl-dev and libsqlite3-dev.</remarks>
internal static class Ns3Benchmark
{
    private const int Side = 32;

    // RadioNet's tree has formed by the end of the shorter run. ns-3's routes are given, so it is steady from the first second.
    private const int ShortSeconds = 30;
    private const int LongSeconds = 70;
    private const int ShortNs3Seconds = 1;
    private const int LongNs3Seconds = 3;

    private static readonly Baseline[] Baselines =
    [
        new("wifi", "ns3_two_way", "wifi", ["yans", "spectrum"], Target: 35, Keys: []),
        new("motes", "ns3_two_way_motes", "lr-wpan", ["spectrum"], Target: 10, Keys:
            ["radio={phy: ieee802154-oqpsk, carrier: 2.44GHz, tx_power: 0dBm}", "sync={protocol: tpsn, interval: 1s}"]),
    ];

    public static int Run(string[] names)
    {
        if (names.Except(Baselines.Select(baseline => baseline.Name)).Any())
        {
            Console.Error.WriteLine("Usage: ns3 [wifi] [motes]");
            return 2;
        }

        using var bench = new Bench();
        foreach (var baseline in Baselines.Where(baseline => names.Length == 0 || names.Contains(baseline.Name)))
        {
            Compare(bench, baseline);
        }

        return 0;
    }

    private static void Compare(Bench bench, Baseline baseline)
    {
        var source = Path.Combine(AppContext.BaseDirectory, "Baselines", $"{baseline.Program}.cc");
        string[] modules = ["core", "network", "mobility", "propagation", "spectrum", baseline.Module];
        var libraries = modules.Select(module => $"-lns3-{module}");
        TimedProcess.Run(bench.Folder, "g++", ["-O2", "-std=c++17", source, "-o", baseline.Program, .. libraries]);

        Work Theirs(int seconds, string channel)
        {
            var program = Path.Combine(bench.Folder, baseline.Program);
            var cost = TimedProcess.Run(bench.Folder, program, $"{Side * Side}", $"{seconds}", channel);
            Console.WriteLine($"  ns-3 {channel} for {seconds} s: {cost.WallSeconds:0.0} s, {cost.PeakMegabytes:0} MB");
            return new Work(cost, double.Parse(cost.Output, CultureInfo.InvariantCulture));
        }

        Work Ours(int seconds)
        {
            var run = bench.Run(Side, seconds, ["--threads", "1", .. baseline.Keys.SelectMany(key => new[] { "--set", key })]);
            return new Work(run.Cost, run.Exchanges);
        }

        var faster = baseline.Channels is [var only]
            ? only
            : baseline.Channels.MinBy(channel => Theirs(ShortNs3Seconds, channel).Cost.WallSeconds);
        var (theirs, ours) = Bench.InTurn(
            () => new ExtraWork(Theirs(ShortNs3Seconds, faster), Theirs(LongNs3Seconds, faster)),
            () => new ExtraWork(Ours(ShortSeconds), Ours(LongSeconds)));

        ExtraWork.PrintHeading($"{Side * Side:N0} {baseline.Name}");
        var slow = ExtraWork.Print($"ns-3 {faster}", theirs);
        var fast = ExtraWork.Print("RadioNet", ours);
        Console.WriteLine($"RadioNet is {slow.Wall / fast.Wall:0.0} times as fast by wall time and {slow.Cpu / fast.Cpu:0.0} by "
            + $"processor time. The target is {baseline.Target}.");
    }

    private sealed record Baseline(string Name, string Program, string Module, string[] Channels, int Target, string[] Keys);
}
