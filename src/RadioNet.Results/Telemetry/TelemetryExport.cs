using System.Diagnostics.Metrics;
using OpenTelemetry;
using OpenTelemetry.Metrics;
using OpenTelemetry.Trace;
using RadioNet.Core;
using Serilog;
using Serilog.Core;

namespace RadioNet.Results.Telemetry;

/// <summary>The OpenTelemetry SDK for the length of one command, which may hold many runs. Nothing else loads the SDK.</summary>
internal sealed class TelemetryExport : IDisposable
{
    private static readonly TimeSpan LastExport = TimeSpan.FromSeconds(10);

    private readonly Guid _runId = Guid.NewGuid();
    private readonly Meter _meter = new("RadioNet");
    private readonly TelemetrySettings _settings;
    private readonly ILogger _terminal;
    private readonly ServiceResource _resource;
    private readonly CollectorWarnings _warnings;
    private readonly MeterProvider? _scraped;
    private readonly Pipeline<MeterProvider>? _metrics;
    private readonly Pipeline<NodeTracers>? _traces;
    private readonly Pipeline<Logger>? _logs;

    /// <param name="settings">What to export.</param>
    /// <param name="terminal">Gets the warnings.</param>
    /// <exception cref="InputException">The command line's port for Prometheus cannot be opened.</exception>
    public TelemetryExport(TelemetrySettings settings, ILogger terminal)
    {
        _settings = settings;
        _terminal = terminal;
        _resource = new ServiceResource(_runId, settings.Resource);
        _warnings = new CollectorWarnings(
            terminal, new[] { settings.Traces, settings.Metrics, settings.Logs }.OfType<OtlpTarget>());
        _scraped = settings.MetricsPort is { } port ? OpenPort(port) : null;
        _metrics = Start(settings.Metrics, CreateMetrics);
        _traces = Start(settings.Traces, CreateTracers);
        _logs = Start(settings.Logs, collector => OtlpLog.Create(collector, settings.LogBatching, _resource.Coordinator));
    }

    /// <summary>For instruments that belong to no single run.</summary>
    public Meter Meter => _meter;

    /// <summary>A logger that writes to another and to the collector. It owns neither.</summary>
    public ILogger? LogBeside(ILogger? other) => _logs is null
        ? other
        : new LoggerConfiguration().MinimumLevel.Debug()
            .WriteTo.Logger(other ?? Logger.None).WriteTo.Logger(_logs.Exporter).CreateLogger();

    /// <summary>What a run needs among its sections to be exported.</summary>
    public IEnumerable<Func<RunContext, IResultSection>> Sections()
    {
        if (_metrics is not null || _scraped is not null)
        {
            yield return context => new MetricSection(context, new Instruments(_meter));
        }

        if (_traces is not null)
        {
            yield return context =>
            {
                context.IsTraced = true;
                return new TraceSection(context, _settings, _traces.Exporter);
            };
        }
    }

    /// <summary>Sends what is left, all signals at once, and gives up on a collector that does not answer.</summary>
    public void Dispose()
    {
        var endings = Endings().Select(ending => (ending.Collector, Task: Finish(ending.Collector, ending.Flush))).ToList();
        var isSent = Task.WaitAll([.. endings.Select(ending => ending.Task)], LastExport);
        _scraped?.Dispose();
        if (!isSent)
        {
            // Disposing of the providers would wait for those exports again. Their threads end with the process.
            endings.FindAll(ending => !ending.Task.IsCompleted)
                .ForEach(ending => ending.Collector.Report(new ExportTrouble("it does not answer in time")));
            return;
        }

        _logs?.Dispose();
        _traces?.Dispose();
        _metrics?.Dispose();
        _meter.Dispose();
    }

    private static Task Finish(Collector collector, Action flush) => Task.Factory.StartNew(
        () => Guard(collector, flush), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    // Whatever an exporter throws costs its signal, and not the run.
    private static void Guard(Collector collector, Action action)
    {
        try
        {
            action();
        }
        catch (Exception fault)
        {
            collector.Report(new ExportTrouble("an exporter fails", fault.GetBaseException().Message));
        }
    }

    private IEnumerable<(Collector Collector, Action Flush)> Endings()
    {
        if (_metrics is not null)
        {
            yield return (_metrics.Collector, () => _metrics.Exporter.Shutdown());
        }

        if (_logs is not null)
        {
            yield return (_logs.Collector, _logs.Exporter.Dispose);
        }

        foreach (var provider in _traces?.Exporter.Providers ?? [])
        {
            yield return (_traces!.Collector, () => provider.Shutdown());
        }
    }

    private Pipeline<T>? Start<T>(OtlpTarget? target, Func<Collector, T> create)
        where T : IDisposable
    {
        Pipeline<T>? pipeline = null;
        if (target is not null)
        {
            var collector = new Collector(target, _warnings);
            Guard(collector, () => pipeline = new Pipeline<T>(collector, create(collector)));
        }

        return pipeline;
    }

    private MeterProvider? OpenPort(int port)
    {
        try
        {
            return ScrapeEndpoint.Open(BuildMetrics(), port);
        }
        catch (IOException refusal) when (_settings.IsPortRequired)
        {
            throw new InputException("--metrics-port", null, refusal.Message);
        }
        catch (Exception fault)
        {
            _terminal.Warning("Metrics are not served to Prometheus: {Cause:l}. The results are not affected.", fault.Message);
            return null;
        }
    }

    private MeterProviderBuilder BuildMetrics() =>
        Sdk.CreateMeterProviderBuilder().SetResourceBuilder(ServiceResource.ForSdk(_resource.Coordinator)).AddMeter(_meter.Name);

    private MeterProvider CreateMetrics(Collector collector) => BuildMetrics()
        .AddOtlpExporter((exporter, reader) =>
        {
            collector.Configure(exporter);
            reader.PeriodicExportingMetricReaderOptions.ExportIntervalMilliseconds = _settings.MetricIntervalMilliseconds;
        })
        .Build();

    private NodeTracers CreateTracers(Collector collector)
    {
        var tracers = new NodeTracers(collector, _settings.SpanBatching, _resource, new ExportedTraceIds(_runId));

        // If the SDK is to refuse its settings, let it be now and not in the middle of the run.
        tracers.SourceOf(0);
        return tracers;
    }

    private sealed record Pipeline<T>(Collector Collector, T Exporter) : IDisposable
        where T : IDisposable
    {
        public void Dispose()
        {
            Guard(Collector, Exporter.Dispose);
            Collector.Dispose();
        }
    }
}
