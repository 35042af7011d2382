using System.Globalization;
using System.Text.Json.Nodes;
using RadioNet.Protocols;
using RadioNet.World.Observations;
using Serilog;
using Serilog.Core;
using Serilog.Events;

namespace RadioNet.Engine.Tests.Reporting;

public sealed class LogTests : IDisposable
{
    private readonly ScratchFolder _folder = new();
    private readonly List<string> _messages = [];

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task An_event_has_its_radio_its_time_and_its_values_as_they_were_and_changes_no_result()
    {
        var scenario = Guest.EverySecond((radio, second) =>
        {
            List<int> heard = [second];
            radio.Log("Heard {Radio} {Count:D2} times: {List} {Gain:D}", new RadioAddress(0), second, heard, 0.5);
            heard.Add(9);
        });

        var summary = await scenario.WriteAsync(_folder, nodes: 2);

        var entry = File.ReadLines(_folder.PathOf("log.jsonl")).Select(line => JsonNode.Parse(line))
            .Single(entry => (string)entry["Radio"] == "3" && (int?)entry["Count"] == 4);
        Assert.Equal(("Debug", "1", "[4]"), ((string)entry["@l"], (string)entry["Radio_"], (string)entry["List"]));
        Assert.Equal(0.5, (double)entry["Gain"]);

        // No crystal is 250 ppm off.
        Assert.Equal(4, (double)entry["SimulatedSeconds"], 0.001);
        Assert.Empty(summary.Warnings);
        Assert.Equal((await Guest.EverySecond((_, _) => { }).RunAsync()).Summary.Fingerprint, summary.Fingerprint);
    }

    [Theory]
    [InlineData("{Text:l}", new object[] { "{Radio} <b>" }, "{Radio} <b>")]
    [InlineData("{1} before {0}", new object[] { 1, 2 }, "2 before 1")]
    [InlineData("{{Radio}} {a b} {", new object[0], "{Radio} {a b} {")]
    [InlineData("{Given,3} and {Missing}", new object[] { 7 }, "  7 and {Missing}")]
    [InlineData("{Nothing}", new object[] { null, "spare" }, "null")]
    [InlineData(null, new object[0], "")]
    public async Task Text_stays_text_whatever_the_template(string? template, object[] values, string message)
    {
        await ListenAsync(radio => radio.Log(template, values), LogEventLevel.Debug);

        Assert.Equal($"Radio 1 at 0 s: {message}", _messages[0]);
    }

    [Theory]
    [InlineData(LogEventLevel.Information, 0)]
    [InlineData(LogEventLevel.Debug, 4)]
    public async Task A_value_is_read_only_for_a_listener_and_cannot_end_the_run(LogEventLevel level, int readings)
    {
        var value = new Unprintable();

        await ListenAsync(radio => radio.Log("{Value}", value), level);

        Assert.Equal(readings, value.Readings);
        Assert.Equal(readings, _messages.Count(message => message.Contains("Unprintable threw")));
    }

    [Fact]
    public void Half_a_surrogate_pair_is_replaced() => Assert.Equal("µs \uFFFD", PortableText.Of("µs \uD83D"));

    private async Task ListenAsync(Action<IRadio> start, LogEventLevel level)
    {
        using var log = new LoggerConfiguration().MinimumLevel.Is(level).WriteTo.Sink(new DebugSink(_messages)).CreateLogger();
        await Simulation.RunAsync(
            Guest.Doing(start), new RunOptions { Logger = log, Threads = 1 }, TestContext.Current.CancellationToken);
    }

    private sealed class DebugSink(List<string> messages) : ILogEventSink
    {
        public void Emit(LogEvent logEvent)
        {
            if (logEvent.Level == LogEventLevel.Debug)
            {
                messages.Add(logEvent.RenderMessage(CultureInfo.InvariantCulture));
            }
        }
    }

    private sealed class Unprintable
    {
        public int Readings { get; private set; }

        public override string ToString() => throw new InvalidOperationException($"{++Readings}");
    }
}
