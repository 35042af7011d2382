using System.Globalization;
using RadioNet.Results;

namespace RadioNet.Benchmarks;

/// <summary>A timed run of the built tool.</summary>
internal sealed record TimedRun(TimedProcess Cost, RunSummary Summary)
{
    public double Exchanges => Summary["sync.exchanges"];

    public double WallPerExchange => Cost.WallSeconds / Exchanges;
}

/// <summary>
/// A temporary folder in which the built tool runs a square grid with the ns-3 baseline's layout and link budget.
/// </summary>
internal sealed class Bench : IDisposable
{
    private const int Repeats = 3;

    private const string Grid = """
        warmup: 15s
        layout: {grid: {rows: 32, columns: 32, spacing: 30m}}
        radio: {carrier: 5.15GHz, tx_power: 16dBm}
        channel: {path_loss: {exponent: 3, reference: 46.68dB}, multipath: office}
        sync: {protocol: tr-ts, interval: 1s, symbols: 4}
        output: {tables: false}
        """;

    private static readonly string BuiltTool =
        Path.Combine(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "RadioNet.Cli.exe" : "RadioNet.Cli");

    private readonly string _tool;

    /// <param name="tool">The path of another tool than the one built with the benchmarks.</param>
    public Bench(string tool = null)
    {
        _tool = tool ?? BuiltTool;
        File.WriteAllText(Path.Combine(Folder, "grid.yaml"), Grid);
    }

    public string Folder { get; } = Directory.CreateTempSubdirectory("radionet-benchmark-").FullName;

    /// <summary>Of an even number, the larger.</summary>
    public static double Median<T>(IEnumerable<T> runs, Func<T, double> measure)
    {
        var sorted = runs.Select(measure).Order().ToList();
        return sorted[sorted.Count / 2];
    }

    /// <summary>Repeats two cases in turn, so that a slow spell of the machine falls on both.</summary>
    public static (List<TFirst> First, List<TSecond> Second) InTurn<TFirst, TSecond>(Func<TFirst> first, Func<TSecond> second)
    {
        var (firsts, seconds) = (new List<TFirst>(), new List<TSecond>());
        while (seconds.Count < Repeats)
        {
            firsts.Add(first());
            seconds.Add(second());
        }

        return (firsts, seconds);
    }

    /// <summary>Runs the grid, and prints a line from which the spread of the runs can be seen.</summary>
    public TimedRun Run(int side, int seconds, params string[] options) =>
        Report(string.Join(' ', [$"{side * side:N0} radios for {seconds} s", .. options]), Start("run", side, seconds, options));

    /// <summary>The same for another scenario.</summary>
    public TimedRun Run(string label, string yaml, params string[] options)
    {
        File.WriteAllText(Path.Combine(Folder, "other.yaml"), yaml);
        return Report(label, Start(["run", "other.yaml", .. options]));
    }

    public TimedRun RunFile(string path) => Report(Path.GetFileName(path), Start(["run", path]));

    public TimedProcess Start(string command, int side, int seconds, params string[] options)
    {
        var warmup = Math.Min(15, seconds / 2).ToString(CultureInfo.InvariantCulture);
        string[] keys = [$"layout.grid.rows={side}", $"layout.grid.columns={side}", $"duration={seconds}s", $"warmup={warmup}s"];
        return Start([command, "grid.yaml", .. keys.SelectMany(key => new[] { "--set", key }), .. options]);
    }

    public TimedProcess Start(string[] arguments)
    {
        if (Directory.Exists(Path.Combine(Folder, "out")))
        {
            Directory.Delete(Path.Combine(Folder, "out"), recursive: true);
        }

        return TimedProcess.Run(Folder, _tool, [.. arguments, "--quiet", "--out", "out"]);
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);

    private TimedRun Report(string label, TimedProcess cost)
    {
        var summary = RunSummary.Parse(File.ReadAllText(Path.Combine(Folder, "out", "summary.json")));
        cost = cost with { PeakMegabytes = Math.Max(cost.PeakMegabytes, summary["performance.peak_memory_mb"]) };
        Console.WriteLine($"  {label}: "
            + $"{cost.WallSeconds:0.00} s, {cost.PeakMegabytes:0} MB, fingerprint {summary.Fingerprint[..8]}");
        return new TimedRun(cost, summary);
    }
}
