using System.CommandLine;
using System.Runtime.CompilerServices;
using RadioNet.Cli.Terminal;
using RadioNet.Cluster.Coordinating;
using RadioNet.Engine;
using RadioNet.Results;
using RadioNet.Scenarios;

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
        var plan = _cluster.PlanIn(parsed, scenario.Protocols, status.Log);
        await using var coordinator = plan is null ? null : await plan.GatherAsync(cancellation);
        var output = parsed.InvocationConfiguration.Output;
        var isForPeople = Screen.IsTerminal(output);
        var options = new RunOptions
        {
            Engine = coordinator is null ? null : new ClusterEngine(coordinator),
            OutputFolder = folder,
            Threads = threads,
            Logger = status.Log,
            Progress = status.Following<Core.Duration>(
                now => (now / scenario.Duration, $"{now.Seconds:0.0} of {scenario.Duration.Seconds:0.#} s")),
        };
        if (isForPeople)
        {
            status.HoldLastWarnings(cancellation);
        }

        var summary = await Simulation.RunAsync(scenario, telemetry.Attach(options), cancellation);

        status.Clear();
        if (isForPeople)
        {
            status.ReleaseWarnings(except: summary.Warnings);
            Show(output, summary, scenario);
        }
        else
        {
            SummaryTable.Write(output, summary, summary.Folder!);
        }

        return summary.IsComplete ? ExitCode.Done : ExitCode.Interrupted;
    }

    // Compiling this loads Spectre.Console, which a script's run should not pay for.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Show(TextWriter output, RunSummary summary, Scenario scenario) =>
        RunDigest.Write(Screen.Open(output), summary, scenario);
}
