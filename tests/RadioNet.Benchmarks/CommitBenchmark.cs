using System.CommandLine;
using static RadioNet.Benchmarks.Bench;

namespace RadioNet.Benchmarks;

/// <summary>Installs an earlier commit's tool and the present one, and runs them in turn.</summary>
internal static class CommitBenchmark
{
    private const string Crowd = """
        duration: 10s
        warmup: 5s
        layout: {random: {count: 1000, width: 15m, depth: 15m}}
        output: {tables: false}
        """;

    private static readonly Dictionary<string, Func<Bench, TimedRun>> Cases = new()
    {
        ["grid"] = bench => bench.Run(side: 100, seconds: 30, "--threads", "1"),
        ["crowd"] = bench => bench.Run("1,000 radios in a room", Crowd),
        ["office"] = bench => bench.RunFile(Path.Combine(InstalledTool.Checkout, "topologies", "office.yaml")),
    };

    public static int Run(string[] arguments)
    {
        var earlier = new Argument<string>("commit") { Description = "A commit, or a folder in which its tool is installed." };
        var names = new Argument<string[]>("cases") { DefaultValueFactory = _ => [.. Cases.Keys] };
        var present = new Option<string>("--with") { Description = "The same, in place of the checkout." };
        names.AcceptOnlyFromAmong([.. Cases.Keys]);
        var command = new RootCommand("Compares the speed of two commits.") { earlier, names, present };
        command.SetAction(parsed => Compare(parsed.GetValue(earlier), parsed.GetValue(present), parsed.GetValue(names)));
        return command.Parse(arguments).Invoke();
    }

    private static int Compare(string earlier, string present, string[] names)
    {
        using var builds = new Bench();
        try
        {
            using var before = new Bench(InstalledTool.Of(earlier, Path.Combine(builds.Folder, "before")));
            using var now = new Bench(InstalledTool.Of(present, Path.Combine(builds.Folder, "now")));
            foreach (var name in names)
            {
                var (old, current) = InTurn(() => Cases[name](before), () => Cases[name](now));
                Report(name, old, current);
            }

            return 0;
        }
        catch (InvalidOperationException failure)
        {
            Console.Error.WriteLine(failure.Message);
            return 1;
        }
    }

    private static void Report(string name, List<TimedRun> before, List<TimedRun> now)
    {
        void Row(string label, Func<TimedRun, double> measure)
        {
            var (first, second) = (Median(before, measure), Median(now, measure));
            Console.WriteLine($"{label,-22} {first,10:0.##} {second,10:0.##} {first / second,12:0.00}");
        }

        Console.WriteLine($"{name,-22} {"before",10} {"now",10} {"before / now",12}");
        Row("whole process, s", run => run.Cost.WallSeconds);
        Row("exchanges", run => run.Exchanges);
        Row("an exchange, µs", run => 1e6 * run.WallPerExchange);
        Row("peak memory, MB", run => run.Cost.PeakMegabytes);
        Row("synchronized, %", run => 100 * run.Summary["sync.synchronized"] / run.Summary["radios"]);
    }
}
