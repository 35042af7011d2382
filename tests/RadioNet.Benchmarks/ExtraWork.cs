namespace RadioNet.Benchmarks;

/// <summary>A whole process, and the exchanges that it completed.</summary>
internal sealed record Work(TimedProcess Cost, double Exchanges);

/// <summary>What a longer run adds to a shorter one. Start-up and set-up are in both, so they drop out.</summary>
internal sealed record ExtraWork(Work Shorter, Work Longer)
{
    private double Exchanges => Longer.Exchanges - Shorter.Exchanges;

    public static void PrintHeading(string title) =>
        Console.WriteLine($"{title,-14} {"exchanges",9} {"wall µs",9} {"CPU µs",9} {"peak MB",8}");

    /// <returns>The medians that it has printed, in microseconds an exchange.</returns>
    public static (double Wall, double Cpu) Print(string program, List<ExtraWork> pairs)
    {
        var wall = Bench.Median(pairs, pair => pair.MicrosecondsEach(cost => cost.WallSeconds));
        var cpu = Bench.Median(pairs, pair => pair.MicrosecondsEach(cost => cost.CpuSeconds));
        var peak = Bench.Median(pairs, pair => pair.Longer.Cost.PeakMegabytes);
        Console.WriteLine($"{program,-14} {pairs[0].Exchanges,9} {wall,9:0.0} {cpu,9:0.0} {peak,8:0}");
        return (wall, cpu);
    }

    private double MicrosecondsEach(Func<TimedProcess, double> seconds) =>
        1e6 * (seconds(Longer.Cost) - seconds(Shorter.Cost)) / Exchanges;
}
