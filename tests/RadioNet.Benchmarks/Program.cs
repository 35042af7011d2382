using System.Reflection;
using BenchmarkDotNet.Running;
using RadioNet.Benchmarks;
using RadioNet.Benchmarks.Coverage;
using RadioNet.Benchmarks.Hardware;
using RadioNet.Benchmarks.Stress;
using RadioNet.Benchmarks.Tiles;

var wholeProcess = new Dictionary<string, Action>
{
    ["uwb"] = UwbBenchmark.Run,
    ["scale"] = ScaleBenchmark.Radios,
    ["length"] = ScaleBenchmark.Length,
    ["threads"] = ScaleBenchmark.Threads,
    ["motes"] = MoteBenchmark.Run,
    ["sweep"] = ClusterBenchmark.Sweep,
    ["million"] = ScaleOutBenchmark.Million,
    ["telemetry"] = TelemetryBenchmark.Run,
};

switch (args)
{
    case [var name] when wholeProcess.TryGetValue(name, out var run):
        run();
        return 0;
    case ["compare", .. var options]:
        return CommitBenchmark.Run(options);
    case ["ns3", .. var names]:
        return Ns3Benchmark.Run(names);
    case ["coverage", .. var names]:
        return await AgreementSurvey.RunAsync(names);
    case ["stress", .. var options]:
        return await StressBenchmark.RunAsync(options);
    case ["nodes", .. var options]:
        return ScaleOutBenchmark.Run(options);
    case ["tiles", .. var options]:
        return await TileBenchmark.RunAsync(options);
    case [EmulatedCluster.RunName, var file, var nodes, var slowness, var delay, .. var overrides]:
        return await EmulatedCluster.RunAsync(file, nodes, slowness, delay, overrides);
    case [EmulatedCluster.WorkerName, var slowness, var delay, var address]:
        return await EmulatedCluster.WorkAsync(slowness, delay, address);
    case ["hardware", .. var options]:
        return await HardwareBenchmark.RunAsync(options);
    case ["estimate", .. var paths]:
        return EstimateBenchmark.Run(paths);
    case ["kernels", .. var options]:
        BenchmarkSwitcher.FromAssembly(Assembly.GetExecutingAssembly()).Run(["--filter", "*", "--inProcess", .. options]);
        return 0;
    default:
        Console.Error.WriteLine($"Name one benchmark: {string.Join(", ", wholeProcess.Keys)}, "
            + "compare, ns3, nodes, tiles, coverage, stress, hardware, estimate or kernels.");
        return 2;
}
