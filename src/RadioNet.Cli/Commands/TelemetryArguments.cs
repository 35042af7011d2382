using System.CommandLine;
using RadioNet.Core;
using RadioNet.Engine;
using RadioNet.Results.Telemetry;
using Serilog;

namespace RadioNet.Cli.Commands;

/// <summary>The options for watching runs from outside.</summary>
internal sealed class TelemetryArguments
{
    private const int TraceIdDigits = 32;

    private readonly Option<string> _otlp = new("--otlp")
    {
        Description = "Sends traces, metrics and the log to an OpenTelemetry collector, such as http://127.0.0.1:4318.",
        HelpName = "URL",
    };

    private readonly Option<string[]> _trace = new("--trace")
    {
        Description = "Also traces the exchange with this trace_id in exchanges.csv. May be repeated.",
        HelpName = "ID",
    };

    private readonly Option<int?> _port = new("--metrics-port")
    {
        Description = "Serves metrics to Prometheus at http://localhost:PORT/metrics, on loopback only.",
        HelpName = "PORT",
    };

    private readonly Option<double?> _pace = new("--pace")
    {
        Description = "Simulates at most this many seconds in each second of the wall clock; 1 is real time.",
        HelpName = "SPEED",
    };

    public TelemetryArguments(Command command, bool isOneRun = true)
    {
        command.Add(_otlp);
        command.Add(_port);
        if (isOneRun)
        {
            command.Add(_trace);
            command.Add(_pace);
        }
    }

    /// <summary>Starts what was asked for, which may be nothing. The SDK is set up while the command goes on.</summary>
    public Watching Start(ParseResult parsed, ILogger terminal, CancellationToken cancellation)
    {
        var (port, pace) = (parsed.GetValue(_port), parsed.GetValue(_pace));
        if (port is < 1 or > ushort.MaxValue)
        {
            throw new InputException(_port.Name, null, $"must be from 1 to {ushort.MaxValue}, not {port}");
        }

        if (pace is not (null or > 0))
        {
            throw new InputException(_pace.Name, null, $"must be above 0, not {pace}");
        }

        var traces = (parsed.GetValue(_trace) ?? []).Select(Checked).ToHashSet();
        var variables = new OtelVariables(Environment.GetEnvironmentVariable, terminal);
        var settings = TelemetrySettings.Read(parsed.GetValue(_otlp), port, variables) with { WantedTraces = traces };
        if (traces.Count > 0 && settings.Traces is null)
        {
            // Only the command line may stop a run, and here a variable may be what keeps the traces from being sent.
            if (parsed.GetValue(_otlp) is null && !variables.IsAnySet)
            {
                throw new InputException(_trace.Name, null, $"needs a collector for traces; give {_otlp.Name}");
            }

            terminal.Warning("{Option:l} has no effect: with these OTEL_ variables no traces are sent.", _trace.Name);
        }

        if (!settings.IsOn)
        {
            return new Watching(null, pace, cancellation);
        }

        SdkEnvironment.KeepOnly(settings.LeftToSdk);
        return new Watching(Task.Run(() => new TelemetryExport(settings, terminal), CancellationToken.None), pace, cancellation);
    }

    private string Checked(string traceId) => traceId.Length == TraceIdDigits && traceId.All(char.IsAsciiHexDigit)
        ? traceId.ToLowerInvariant()
        : throw new InputException(_trace.Name, null, $"must be {TraceIdDigits} hexadecimal digits, not '{traceId}'");

    /// <summary>One command's telemetry. Disposing of it sends what is left.</summary>
    internal sealed class Watching(Task<TelemetryExport>? starting, double? pace, CancellationToken cancellation) : IDisposable
    {
        public TelemetryExport? Export => starting?.GetAwaiter().GetResult();

        public RunOptions Attach(RunOptions options)
        {
            if (pace is { } speed)
            {
                options = options with { Sections = [.. options.Sections, _ => new Pace(speed, cancellation)] };
            }

            return Export is not { } export ? options : options with
            {
                Logger = export.LogBeside(options.Logger),
                Sections = [.. options.Sections, .. export.Sections()],
            };
        }

        public void Dispose()
        {
            // WaitAny does not throw: a failure to start has been reported by now, or another error comes first.
            if (starting is not null && Task.WaitAny([starting], CancellationToken.None) == 0 && starting.IsCompletedSuccessfully)
            {
                starting.Result.Dispose();
            }
        }
    }
}
