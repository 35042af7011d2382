using System.Diagnostics;
using OpenTelemetry;
using OpenTelemetry.Exporter;
using OpenTelemetry.Trace;

namespace RadioNet.Results.Telemetry;

/// <summary>A source of spans for each node. The coordinator exports them all, each under its node's own resource.</summary>
internal sealed class NodeTracers(Collector collector, Batching batching, ServiceResource resource, ExportedTraceIds ids)
    : IDisposable
{
    private const int MostSpansInTrace = 16;
    private const int MostTracesBetweenFlushes = 500;
    private const int FlushMilliseconds = 5000;

    private readonly Lock _gate = new();
    private readonly Dictionary<int, (ActivitySource Source, TracerProvider Provider)> _nodes = [];

    // The SDK drops what its queue cannot hold, so the run waits for the collector before that can happen.
    private readonly int _tracesBetweenFlushes = Math.Clamp(batching.QueueSize / MostSpansInTrace, 1, MostTracesBetweenFlushes);

    private long _traces;

    public ExportedTraceIds Ids => ids;

    public IReadOnlyList<TracerProvider> Providers
    {
        get
        {
            lock (_gate)
            {
                return [.. _nodes.Values.Select(node => node.Provider)];
            }
        }
    }

    public ActivitySource SourceOf(int index)
    {
        lock (_gate)
        {
            return (_nodes.TryGetValue(index, out var node) ? node : _nodes[index] = Create(index)).Source;
        }
    }

    public void OnTraceEnded()
    {
        if (Interlocked.Increment(ref _traces) % _tracesBetweenFlushes != 0)
        {
            return;
        }

        foreach (var provider in Providers)
        {
            if (!collector.HasFailed && !provider.ForceFlush(FlushMilliseconds))
            {
                collector.Report(new ExportTrouble("it does not keep up"));
            }
        }
    }

    public void Dispose()
    {
        foreach (var (source, provider) in _nodes.Values)
        {
            provider.Dispose();
            source.Dispose();
        }
    }

    private (ActivitySource, TracerProvider) Create(int index)
    {
        var source = new ActivitySource($"RadioNet.Node{index + 1}");
        var options = new OtlpExporterOptions();
        collector.Configure(options);
        var provider = Sdk.CreateTracerProviderBuilder()
            .SetResourceBuilder(ServiceResource.ForSdk(resource.OfNode(index)))
            .AddSource(source.Name)
            .SetSampler(new AlwaysOnSampler())
            .AddProcessor(ids.CreateMarker())
            .AddProcessor(new BatchActivityExportProcessor(
                new OtlpTraceExporter(options),
                batching.QueueSize,
                batching.DelayMilliseconds,
                maxExportBatchSize: batching.BatchSize))
            .Build();
        return (source, provider);
    }
}
