using System.Globalization;
using RadioNet.Results;

namespace RadioNet.Benchmarks.Tiles;

/// <summary>What more threads and nodes do for one large run, each case once. It needs Linux and two idle cores.</summary>
internal sealed class ScaleOutBenchmark(Bench bench, int side, int seconds)
{
    // One way on loopback, from a courier to the other node's channel.
    private const int LoopbackMicroseconds = 130;

    private static readonly string[] AllCases = ["threads", "2", "2-delayed", "2-emulated", "8", "8-emulated", "16-emulated"];

    private readonly HashSet<string> _fingerprints = [];
    private Outcome _oneNode;

    private Outcome OneNode => _oneNode ??= Real("one node", "--nodes", "1", "--threads", "1");

    /// <param name="options">The grid's side and the seconds, by default 316 and 20; then cases, by default all.</param>
    public static int Run(string[] options)
    {
        using var bench = new Bench();
        var (side, seconds, cases) =
            options is [var first, var second, .. var rest] ? (Whole(first), Whole(second), rest) : (316, 20, []);
        var benchmark = new ScaleOutBenchmark(bench, side, seconds);
        Array.ForEach(cases.Length > 0 ? cases : AllCases, benchmark.Measure);
        Console.WriteLine($"Different fingerprints: {benchmark._fingerprints.Count}");
        return benchmark._fingerprints.Count == 1 ? 0 : 1;
    }

    public static void Million()
    {
        using var bench = new Bench();
        new ScaleOutBenchmark(bench, side: 1000, seconds: 5).Real("1,000,000 radios", "--nodes", "4", "--threads", "1");
    }

    private static int Whole(string text) => int.Parse(text, CultureInfo.InvariantCulture);

    // The kernel counts a process when it has ended, with the workers that it has waited for: proc_pid_stat(5), fields 16 and 17.
    private static double CpuOfEndedProcesses() =>
        File.ReadAllText("/proc/self/stat").Split(')')[^1].Split(' ')[14..16].Sum(Whole) / 100.0;

    private static void Compare(Outcome many, Outcome one) => Console.WriteLine(
        $"{many.Label}: {one.Seconds / many.Seconds:0.00} times as fast as {one.Label}, with {many.Cpu / one.Cpu:0.00} times the "
        + $"CPU; the busiest worker has {many.BusiestCpu / one.Cpu:0.0%} of that one's");

    private void Measure(string name)
    {
        switch (name.Split('-'))
        {
            case ["threads"]:
                Compare(Real("two threads", "--threads", "2"), Real("one thread", "--threads", "1"));
                break;
            case [var nodes]:
                Compare(Real($"{nodes} nodes", "--nodes", nodes, "--threads", "1"), OneNode);
                break;
            case [var nodes, "delayed"]:
                Compare(Emulated($"{nodes} nodes, 1 ms more for a round trip", nodes, slowness: 1, microseconds: 500), OneNode);
                break;
            case [var nodes, "emulated"]:
                // Together with the coordinator they then leave the two cores some room.
                var slowness = Math.Max(2, Whole(nodes) * 5 / 8);
                var label = $"{nodes} nodes, emulated {slowness} times slower";
                Compare(Emulated(label, nodes, slowness, (slowness - 1) * LoopbackMicroseconds), OneNode);
                break;
            default:
                throw new ArgumentException($"There is no case {name}; try {string.Join(", ", AllCases)}.", nameof(name));
        }
    }

    private Outcome Real(string label, params string[] options) =>
        Time(label, slowness: 1, () => bench.Start("run", side, seconds, options));

    private Outcome Emulated(string label, string nodes, int slowness, int microseconds) => Time(label, slowness, () =>
    {
        string[] keys = [$"layout.grid.rows={side}", $"layout.grid.columns={side}", $"duration={seconds}s"];
        return TimedProcess.Run(bench.Folder, "dotnet",
        [
            .. EmulatedCluster.ThisProgram, EmulatedCluster.RunName, "grid.yaml", nodes, $"{slowness}", $"{microseconds}",
            .. keys, $"warmup={Math.Min(15, seconds / 2)}s",
        ]);
    });

    private Outcome Time(string label, int slowness, Func<TimedProcess> run)
    {
        var before = CpuOfEndedProcesses();
        run();
        var cpu = CpuOfEndedProcesses() - before;
        var summary = RunSummary.Parse(File.ReadAllText(Path.Combine(bench.Folder, "out", "summary.json")));
        _fingerprints.Add(summary.Fingerprint);

        // The summary leaves out the start of each process, and the writing of the report.
        var start = (cpu - summary["performance.cpu_s"]) / (summary["performance.nodes"] + 1);
        var busiest = summary["performance.busiest_worker_cpu_s"] + start;
        Console.WriteLine($"  {label}: {cpu:0} s of CPU, fingerprint {summary.Fingerprint[..12]}");
        Console.WriteLine($"  {summary.Content["performance"].ToJsonString()}");
        return new Outcome(label, summary["performance.wall_s"] / slowness, cpu, busiest);
    }

    private sealed record Outcome(string Label, double Seconds, double Cpu, double BusiestCpu);
}
