using RadioNet.Scenarios;
using RadioNet.World.Surveys;

namespace RadioNet.Benchmarks;

/// <summary>The time that <c>check</c> foresees for each scenario, beside the processor time of its run on one thread.</summary>
internal static class EstimateBenchmark
{
    private const double Limit = 3;

    /// <param name="paths">Scenario files. By default those of topologies/, below the current folder.</param>
    /// <returns>The exit code: 1 if an estimate is out by more than the limit.</returns>
    public static int Run(string[] paths)
    {
        using var bench = new Bench();
        var worst = 1.0;
        Console.WriteLine($"{"scenario",-26}{"foreseen, s",12}{"taken, s",10}{"ratio",7}");
        foreach (var path in paths.Length > 0 ? paths : [.. Directory.GetFiles("topologies", "*.yaml").Order()])
        {
            var foreseen = Survey.Of(Scenario.Load(path)).Workload.CoreSeconds;
            var taken = bench.Start(["run", Path.GetFullPath(path), "--threads", "1"]).CpuSeconds;
            worst = Math.Max(worst, Math.Max(foreseen / taken, taken / foreseen));
            Console.WriteLine(
                $"{Path.GetFileNameWithoutExtension(path),-26}{foreseen,12:0.0}{taken,10:0.0}{taken / foreseen,7:0.00}");
        }

        Console.WriteLine($"The worst is out by a factor of {worst:0.0} (limit {Limit})");
        return worst <= Limit ? 0 : 1;
    }
}
