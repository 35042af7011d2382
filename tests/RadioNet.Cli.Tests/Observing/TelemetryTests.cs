using System.Net;
using System.Net.Sockets;

namespace RadioNet.Cli.Tests.Observing;

public sealed class TelemetryTests : IDisposable
{
    private readonly RunFolder _run = new(RunFolder.Grid);

    [Theory]
    [InlineData("http/protobuf", false)]
    [InlineData("grpc", false)]
    [InlineData("http/protobuf", true)]
    public async Task A_closed_port_or_a_silent_collector_costs_one_warning_and_changes_nothing(string protocol, bool isListening)
    {
        var plain = await _run.SimulateAsync();
        using var collector = new Socket(SocketType.Stream, ProtocolType.Tcp);
        collector.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        if (isListening)
        {
            collector.Listen();
        }

        var address = $"http://127.0.0.1:{((IPEndPoint)collector.LocalEndPoint).Port}";
        var outcome = await _run.RunAsync("--quiet", "--otlp", address, $"OTEL_EXPORTER_OTLP_PROTOCOL={protocol}");

        Assert.StartsWith($"Warning: Telemetry is not reaching {address}", Assert.Single(_run.OtherComplaints(outcome)));
        Assert.Equal(plain.Fingerprint, (string)_run.Summary["fingerprint"]);
    }

    [Fact]
    public async Task A_plain_run_logs_its_twenty_worst_exchanges_under_the_ids_in_its_table()
    {
        await _run.SimulateAsync();

        var logged = _run.Log.Where(entry => entry["@tr"] is not null).ToDictionary(entry => (string)entry["@tr"]);
        Assert.All(_run.RankedExchanges().Take(20), row =>
        {
            Assert.Equal(row["radio"], (string)logged[row["trace_id"]]["Radio"]);
            Assert.Equal(RunFolder.Number(row["time_s"]), (double)logged[row["trace_id"]]["SimulatedSeconds"], 1e-9);
        });
        Assert.Distinct(_run.Table("exchanges.csv").Select(row => row["trace_id"]));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task The_SDK_is_loaded_only_when_asked_for_and_a_slow_pace_yields_to_an_interrupt(bool isAsked)
    {
        string[] asking = isAsked ? ["--metrics-port", Loopback.FreeAddress().Split(':')[1]] : [];
        using var tool = _run.Start(["--pace", "0.1", "--set", "duration=1h", .. asking]);
        await tool.UntilAsync(() => tool.ErrorSoFar.Contains("is the root", StringComparison.Ordinal));

        Assert.SkipUnless(OperatingSystem.IsLinux(), "Only Linux lists a process's assemblies.");
        Assert.Equal(isAsked, File.ReadAllText($"/proc/{tool.Id}/maps").Contains("OpenTelemetry", StringComparison.Ordinal));

        tool.Signal("INT");
        (await tool.EndAsync()).Expect(130);
        Assert.InRange((double)_run.Summary["simulated_s"], 0.1, (0.1 * (double)_run.Summary["performance"]["wall_s"]) + 2);
        Assert.Contains("The run stopped at", File.ReadAllText(_run.PathOf("report.html")));
    }

    [Theory]
    [InlineData("--otlp: must be a URL", "--otlp", "127.0.0.1")]
    [InlineData("--metrics-port: must be from 1", "--metrics-port", "70000")]
    [InlineData("--pace: must be above 0", "--pace", "0")]
    [InlineData("--trace: needs a collector", "--trace", "0123456789abcdef0123456789abcdef")]
    public async Task A_bad_option_is_refused_before_anything_is_written(string message, string option, string value)
    {
        Assert.StartsWith(message, (await _run.RunAsync(option, value)).Expect(2).Error);
        Assert.False(Directory.Exists(_run.Root));
    }

    [Fact]
    public async Task A_metrics_port_that_is_taken_is_bad_input()
    {
        using var other = new TcpListener(IPAddress.Loopback, 0);
        other.Start();

        var outcome = await _run.RunAsync("--metrics-port", $"{((IPEndPoint)other.LocalEndpoint).Port}");

        Assert.StartsWith("--metrics-port: cannot listen on 127.0.0.1", outcome.Expect(2).Error);
    }

    public void Dispose() => _run.Dispose();
}
