using RadioNet.Core;
using RadioNet.Protocols;

namespace RadioNet.Engine.Tests;

public class FailureTests
{
    private const string Pair = "{duration: 5s, radios: {left: {position: [0, 0]}, right: {position: [5, 0]}}}";

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public async Task An_exception_in_a_radio_ends_the_run_with_its_cause(int nodes)
    {
        var scenario = Runs.WithFirmware(Pair, radio => radio.After(
            Duration.FromSeconds(2), () => _ = radio.Address.Index == 1 ? throw new FormatException("out of tea") : 0));

        var fault = await Assert.ThrowsAsync<SimulationException>(() => scenario.RunAsync(threads: 2, nodes));

        Assert.Matches(@"^Radio right failed at (1\.99|2\.00).*: out of tea$", fault.Message);
        Assert.Contains(nameof(FormatException), fault.Details);
    }

    [Fact]
    public async Task A_protocol_that_stops_time_is_an_error_and_no_hang()
    {
        static void Spin(IRadio radio) => radio.After(Duration.FromSeconds(-1), () => Spin(radio));

        var fault = await Assert.ThrowsAsync<SimulationException>(() => Runs.WithFirmware(Pair, Spin).RunAsync());

        Assert.Contains("time cannot pass", fault.Message);
    }
}
