using System.CommandLine;
using RadioNet.Cli.Terminal;
using RadioNet.Cluster.Coordinating;
using RadioNet.Cluster.Working;
using RadioNet.Engine;

namespace RadioNet.Cli.Commands;

/// <summary><c>radionet run</c>: simulates one scenario.</summary>
internal sealed class RunCommand : Command
{
    private readonly ScenarioArguments _scenario;
    private readonly RunArguments _run;
    private readonly TelemetryArguments _telemetry;
    private readonly ClusterArguments _cluster;

    public RunCommand()
        : base("run", "Simulate a scenario and write its results.")
    {
        (_scenario, _run) = (new ScenarioArguments(this), new RunArguments(this));
        _telemetry = new TelemetryArguments(this);
        _cluster = new ClusterArguments(this, _run);
        SetAction(RunAsync);
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var (threads, isQuiet) = (_run.ThreadsIn(parsed), _run.IsQuiet(parsed));
        using var status = new StatusLine(parsed.InvocationConfiguration.Error, isQuiet);
        using var telemetry = _telemetry.Start(parsed, status.Log, cancellation);
        var scenario = _scenario.Load(parsed);
        var folder = _run.FolderIn(parsed, Path.GetFileNameWithoutExtension(_scenario.PathIn(parsed)));
        var plan = _cluster.PlanIn(parsed, scenario.Protocols, status.Log, JointCollection.Setting);
        await using var coordinator = plan is null ? null : await plan.GatherAsync(cancellation);
        var options = new RunOptions
        {
            Engine = coordinator is null ? null : new ClusterEngine(coordinator),
            OutputFolder = folder,
            Threads = threads,
            Logger = status.Log,
            Progress = status.Following<Core.Duration>(
                now => (now / scenario.Duration, $"{now.Seconds:0.0} of {scenario.Duration.Seconds:0.#} s")),
        };
        var summary = await Simulation.RunAsync(scenario, telemetry.Attach(options), cancellation);

        status.Clear();
        SummaryTable.Write(parsed.InvocationConfiguration.Output, summary, folder);
        return summary.IsComplete ? ExitCode.Done : ExitCode.Interrupted;
    }
}
