using System.Globalization;
using RadioNet.Cluster.Coordinating;
using RadioNet.Cluster.Nodes;
using RadioNet.Cluster.Working;
using RadioNet.Core;
using RadioNet.Engine;
using RadioNet.Scenarios;

namespace RadioNet.Benchmarks.Tiles;

/// <summary>A coordinator and one-thread workers, each a process of this program on a <see cref="SlowMachine"/>.</summary>
internal static class EmulatedCluster
{
    public const string RunName = "emulated-run";
    public const string WorkerName = "emulated-worker";

    // A slowed node does not fall silent, but the others must not take a busy machine for that either.
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    /// <summary>The arguments of <c>dotnet</c> that start this program with the tool's settings of the runtime.</summary>
    public static string[] ThisProgram =>
    [
        "exec", "--runtimeconfig", Path.Combine(AppContext.BaseDirectory, "RadioNet.Cli.runtimeconfig.json"),
        typeof(EmulatedCluster).Assembly.Location,
    ];

    /// <summary>Writes its results to the folder <c>out</c>.</summary>
    public static async Task<int> RunAsync(string file, string nodes, string slowness, string microseconds, string[] overrides)
    {
        var scenario = Scenario.Load(file, new ScenarioOptions { Overrides = overrides });
        var command = new WorkerCommand("dotnet", [.. ThisProgram, WorkerName, slowness, microseconds]);
        var plan = ClusterPlan.Local((int)Number(nodes), command, new NodeOptions { Patience = Patience });
        await using var coordinator = await plan.GatherAsync(CancellationToken.None);
        var machine = new SlowMachine(Number(slowness), TimeSpan.Zero);
        var options =
            new RunOptions { Engine = new ClusterEngine(coordinator), Progress = new Braking(machine), OutputFolder = "out" };
        machine.Start();
        await Simulation.RunAsync(scenario, options);
        return 0;
    }

    public static async Task<int> WorkAsync(string slowness, string microseconds, string address)
    {
        Worker.DedicateProcess();
        var machine = new SlowMachine(Number(slowness), TimeSpan.FromMicroseconds(Number(microseconds)));
        var options = new NodeOptions { Emulation = machine, Patience = Patience };
        var join = HostAndPort.Parse("--join", address, allowsAnyPort: false);
        var worker = new Worker(join, threads: 1, options) { ServesOnce = true };
        await worker.RunAsync(ChildProcess.Follow(orphanExitCode: 1, CancellationToken.None));
        return 0;
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    /// <summary>Sleeps after each epoch, before it lets the workers go on.</summary>
    private sealed class Braking(SlowMachine machine) : IProgress<Duration>
    {
        public void Report(Duration value) => machine.Brake();
    }
}
