using RadioNet.Core;
using RadioNet.Protocols;

namespace RadioNet.Engine.Tests.Motes;

public class MoteDeterminismTests
{
    private const string Busy = """
        duration: 6s
        warmup: 1s
        layout: {random: {count: 24, width: 300m, depth: 40m}}
        radio: {phy: ieee802154-oqpsk, timer: {rate: 32768Hz}, crystal: {}}
        channel: {path_loss: {shadowing: 3dB}}
        traffic: {to: 3, rate: 2Hz, size: 40B}
        sync: {protocol: pulsesync, interval: 200ms}
        events: [{at: 2s, fail: 5}, {at: 3s, recover: 5}, {at: 2500ms, jump: 9, by: 1ms}]
        """;

    private const string Tsch = "sync={protocol: tsch, interval: 300ms, parameters: {keep_alive: 400ms, timeout: 1s}}";

    [Theory]
    [InlineData("traffic.rate=saturated", "duration=3500ms")]
    [InlineData("radio.mac={access: tdma, slots: 8, slot: 6ms, guard: 50us}")]
    [InlineData(Tsch, "radio.mac={slots: 1, hopping: [11, 26]}")]
    [InlineData(Tsch, "radio.mac={schedule: links, slots: 5, hopping: [11, 26], guard: 400us}", "sync.interval=500ms")]
    [InlineData(Tsch, "radio.mac={slots: 1, hopping: [15]}", "mobility={random_waypoint: {speed: 30m/s}}")]
    [InlineData(Tsch, "radio.mac.slots=1", "radio.delays={send: {min: 1us}, reception: {min: 5us}, receive: {min: 1us}}")]
    public Task Threads_and_nodes_change_nothing(params string[] variation) => CompareAsync(Runs.Parse(Busy, variation));

    [Fact]
    public Task Nor_do_they_for_firmware_that_does_everything_at_random() => CompareAsync(Runs.WithFirmware(Busy, radio =>
    {
        radio.Listen<int>(frame =>
        {
            radio.Count("heard");
            if (frame.Message > 0)
            {
                radio.Relay(radio.Datasheet.AirtimeOf(sizeof(int)) + radio.Datasheet.ResponseTime, frame.Message - 1);
            }
        });
        Act(radio);
    }));

    private static void Act(IRadio radio)
    {
        Duration Soon() => Duration.FromMilliseconds(radio.Random.Uniform(0, 30));
        Action[] choices =
        [
            radio.Sleep,
            radio.Wake,
            () => radio.WakeBetween(radio.Now + Soon(), radio.Now + Soon()),
            () => radio.Tune(25 + radio.Random.Below(2)),
            () => radio.BroadcastAt(radio.Now + Soon(), 2),
            () => radio.Send(new RadioAddress(radio.Random.Below(24)), 0),
            () => radio.KeepQuiet(radio.Now, radio.Now + Soon()),
            () => radio.Capture(radio.Now + radio.Datasheet.LeadTime, 64, heard => radio.Measure("i", heard.Antennas[0].I[0])),
        ];
        choices[radio.Random.Below(choices.Length)]();
        radio.After(Soon() * 10L, () => Act(radio));
    }

    private static async Task CompareAsync(Scenarios.Scenario scenario)
    {
        var alone = await scenario.RunAsync(threads: 1);
        var split = await scenario.RunAsync(threads: 2, nodes: 4);

        Assert.Equal(alone.Summary.Fingerprint, split.Summary.Fingerprint);
        Assert.True(split["performance.border_transmissions"] > 50);
        Assert.All(scenario.Radios.Index().Where(radio => radio.Item.Id != "5"), radio =>
        {
            var energy = alone.EnergyOf(radio.Index);
            Assert.Equal(scenario.Duration - scenario.Warmup, energy.Sleep + energy.Listen + energy.Receive + energy.Send);
        });
    }
}
