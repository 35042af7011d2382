using System.Globalization;
using static RadioNet.Benchmarks.Bench;

namespace RadioNet.Benchmarks;

/// <summary>Runs ns-3 and RadioNet in turn on the same grid, and compares their cost per completed exchange.</summary>
/// <remarks>It needs g++ and ns-3's libraries: on Debian, the packages libns3-dev, libgsl-dev and libsqlite3-dev.</remarks>
internal static class Ns3Benchmark
{
    private static readonly string[] Channels = ["yans", "spectrum"];
    private static readonly string[] Modules = ["core", "network", "mobility", "wifi", "propagation", "spectrum"];

    // ns-3's cost per exchange is steady from the first second, so it gets shorter runs where it is slow.
    private static readonly (int Side, int Seconds, int Ns3Seconds, int Target)[] Cases =
        [(10, 600, 600, 3), (32, 60, 5, 15), (100, 60, 1, 60)];

    public static void Run()
    {
        using var bench = new Bench();
        var source = Path.Combine(AppContext.BaseDirectory, "Baselines", "ns3_two_way.cc");
        var libraries = Modules.Select(module => $"-lns3-{module}");
        TimedProcess.Run(bench.Folder, "g++", ["-O2", "-std=c++17", source, "-o", "two_way", .. libraries]);

        foreach (var (side, seconds, ns3Seconds, target) in Cases)
        {
            var channel = FasterChannel(bench, side, ns3Seconds);
            var (theirs, ours) = InTurn(() => Ns3(bench, side, ns3Seconds, channel), () => bench.Run(side, seconds));

            Console.WriteLine($"{$"{side * side:N0} radios",-14} {"exchanges",9} {"wall µs",9} {"CPU µs",9} {"peak MB",8}");
            var slow = Report($"ns-3 {channel}", theirs, double.Parse(theirs[0].Output, CultureInfo.InvariantCulture));
            var fast = Report("RadioNet", ours.ConvertAll(run => run.Cost), ours[0].Exchanges);
            Console.WriteLine($"{"ratio",-14} {"",9} {slow.Wall / fast.Wall,9:0.0} {slow.Cpu / fast.Cpu,9:0.0}");
            Console.WriteLine($"The target for the ratio of wall times is {target}.");
        }
    }

    // Yans visits every radio for every frame, so it only loses ground as the grid grows, and is not tried on the largest.
    private static string FasterChannel(Bench bench, int side, int seconds) =>
        side > 32 ? "spectrum" : Channels.MinBy(channel => Ns3(bench, side, seconds / 5, channel).WallSeconds);

    private static TimedProcess Ns3(Bench bench, int side, int seconds, string channel) =>
        TimedProcess.Run(bench.Folder, Path.Combine(bench.Folder, "two_way"), $"{side * side}", $"{seconds}", channel);

    /// <returns>The medians that it has printed, in microseconds an exchange.</returns>
    private static (double Wall, double Cpu) Report(string program, List<TimedProcess> runs, double exchanges)
    {
        var wall = 1e6 * Median(runs, run => run.WallSeconds) / exchanges;
        var cpu = 1e6 * Median(runs, run => run.CpuSeconds) / exchanges;
        Console.WriteLine($"{program,-14} {exchanges,9} {wall,9:0.0} {cpu,9:0.0} {Median(runs, run => run.PeakMegabytes),8:0}");
        return (wall, cpu);
    }
}
