using RadioNet.Engine;
using RadioNet.Results.Telemetry;
using RadioNet.Scenarios;

namespace RadioNet.Results.Tests.Telemetry;

/// <summary>A short run on two nodes in this process, exported as some variables say.</summary>
internal sealed class ExportedRun
{
    /// <summary>Meters and span sources belong to the whole process, so two exports at once would see each other's.</summary>
    public const string OneAtATime = "Exported runs";

    public Terminal Terminal { get; } = new();

    public string Yaml { get; init; } = "{duration: 3s, warmup: 1s, layout: {line: {count: 3, spacing: 10m}}}";

    public string Folder { get; init; }

    public int? MetricsPort { get; init; }

    /// <summary>Is called after the run, while the metrics are still served.</summary>
    public Func<Task> Meanwhile { get; init; } = () => Task.CompletedTask;

    /// <returns>The warnings about telemetry. The run's summary has been checked to hold none of them.</returns>
    public async Task<List<string>> RunAsync(params string[] variables)
    {
        var settings = TelemetrySettings.Read(null, MetricsPort, Terminal.Reading(variables));
        using (var export = new TelemetryExport(settings, Terminal.Log))
        {
            var options = new RunOptions
            {
                OutputFolder = Folder,
                Engine = new LocalEngine(1, 2),
                Logger = export.LogBeside(null),
                Sections = [.. export.Sections()],
            };
            var summary = await Simulation.RunAsync(Scenario.Parse(Yaml), options, TestContext.Current.CancellationToken);
            Assert.True(summary.IsComplete);
            Assert.DoesNotMatch("Telemetry|OTEL_", summary.ToJson());
            await Meanwhile();
        }

        return Terminal.Warnings;
    }
}
