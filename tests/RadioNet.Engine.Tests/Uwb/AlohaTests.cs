using RadioNet.Core;
using RadioNet.Protocols;
using RadioNet.World.Phys;
using RadioNet.World.Propagation;
using RadioNet.World.Surveys;

namespace RadioNet.Engine.Tests.Uwb;

public class AlohaTests
{
    private const string Busy = """
        duration: 1s
        warmup: 0s
        layout: {random: {count: 20, width: 200m, depth: 10m}}
        radio: {hardware: dw1000}
        channel: {path_loss: {exponent: 2}, multipath: {paths: [{delay: 0ns, power: 0dB}, {delay: 9ns, power: -3dB}]}}
        traffic: {rate: 100Hz, size: 40B}
        sync: {protocol: tpsn, interval: 100ms}
        events: [{at: 500ms, fail: 5}, {at: 900ms, recover: 5}, {at: 700ms, jump: 9, by: 1ms}]
        """;

    // Every link is alike and strong, so the first of two frames survives the second, which finds the receiver taken. That is
    // Erlang's loss system with one server, which carries G / (1 + G) of the time.
    [Fact]
    public async Task A_receiver_follows_the_first_of_the_frames_that_nobody_senses()
    {
        const string Star = """
            duration: 1s
            warmup: 0s
            layout: {ring: {count: 41, radius: 3m}}
            radio: {hardware: dw1000, mac: {retries: 0}}
            channel: {multipath: none, snr: 10dB}
            """;
        var heard = 0;
        var airtime = Duration.Zero;
        var run = await Runs.WithFirmware(Star, radio =>
        {
            airtime = radio.Datasheet.AddressedAirtimeOf(sizeof(int));
            radio.Listen<int>(_ => heard++);
            if (radio.Address.Index > 0)
            {
                SendSometime(radio);
            }
        }).RunAsync();

        var followed = heard + run["mac.undetected"];
        Assert.Equal(1 / (1 + (run["mac.sent"] * airtime.Seconds * 39 / 40)), followed / run["mac.sent"], 0.03);

        static void SendSometime(IRadio radio) => radio.After(Duration.FromMilliseconds(15 * radio.Random.Exponential()), () =>
        {
            radio.SendAt(new RadioAddress(0), radio.Now + Duration.FromMilliseconds(1), 0);
            SendSometime(radio);
        });
    }

    [Fact]
    public void Noise_loses_one_short_frame_in_a_hundred_at_the_sensitivity()
    {
        var radio = Runs.Parse(Busy).Radio;
        var phy = PhyCatalogue.For(radio);
        var snr = new Decibels(radio.Sensitivity.Dbm - LinkBudget.NoiseOf(radio).Dbm).Ratio;

        Assert.Equal(0.01, 1 - phy.Survival(20 * 8, snr / phy.NoiseShare), 0.0015);
    }

    // A frame and its acknowledgement have a preamble each, of about 1 µs a symbol. The slot has 2.5 ms.
    [Theory]
    [InlineData(1024, false)]
    [InlineData(1536, true)]
    public void A_slot_that_is_too_short_for_the_preambles_gets_a_warning(int preamble, bool isWarned)
    {
        var scenario = Runs.Parse(Busy, "radio.mac.access=tdma", $"radio.uwb.preamble={preamble}");

        Assert.Equal(isWarned, Survey.Of(scenario).Warnings.Any(warning => warning.Contains("Lengthen radio.mac.slot")));
    }

    [Theory]
    [InlineData("radio.uwb.preamble=64")]
    [InlineData("radio.mac={access: tdma, slots: 4, slot: 1ms, guard: 50us}", "mobility={random_waypoint: {speed: 20m/s}}")]
    public async Task Threads_and_nodes_change_nothing(params string[] variation)
    {
        var scenario = Runs.Parse(Busy, variation);

        var alone = await scenario.RunAsync(threads: 1);
        var split = await scenario.RunAsync(threads: 2, nodes: 4);

        Assert.Equal(alone.Summary.Fingerprint, split.Summary.Fingerprint);
        Assert.True(split["performance.border_transmissions"] > 50);
        Assert.True(alone["mac.retries"] > 50);
    }
}
