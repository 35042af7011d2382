using RadioNet.Core;
using RadioNet.Protocols;

namespace RadioNet.Engine.Tests.Mac;

public class ContentionTests
{
    // Bianchi's model for 802.11a at 6 Mb/s and 1500-byte payloads, as ns-3 tabulates it. Its stations never give a frame up.
    [Theory]
    [InlineData(5, 4.709)]
    [InlineData(10, 4.345)]
    [InlineData(20, 3.990)]
    [InlineData(50, 3.507)]
    public async Task Saturation_throughput_matches_Bianchi(int radios, double megabits)
    {
        var run = await Runs.Reference("saturation", Runs.Set("layout.ring.count", radios), "radio.mac.retries=1000").RunAsync();

        Assert.InRange(run["mac.throughput_mbps"] / megabits, 0.95, 1.05);
    }

    [Theory]
    [InlineData(5)]
    [InlineData(10)]
    [InlineData(20)]
    [InlineData(50)]
    public async Task Saturation_throughput_by_default_matches_Bianchi_with_seven_attempts(int radios)
    {
        var run = await Runs.Reference("saturation", Runs.Set("layout.ring.count", radios)).RunAsync();

        Assert.InRange(run["mac.throughput_mbps"] / MegabitsWithSevenAttempts(radios), 0.95, 1.05);
    }

    [Fact]
    public async Task Hidden_terminals_collide_far_more_than_radios_that_hear_each_other()
    {
        static async Task<double> RetriesPerFrame(string spacing)
        {
            var run = await Runs.Parse(
                "{duration: 5s, channel: {multipath: none}, traffic: {rate: 60Hz}, sync: {protocol: none}}",
                $"layout.line={{count: 3, spacing: {spacing}}}").RunAsync();
            return run["mac.retries"] / run["mac.sent"];
        }

        // The ends are at -79 dBm from each other with 10 m between neighbours, and at -88 dBm with 20 m.
        Assert.True(await RetriesPerFrame("20m") > 10 * await RetriesPerFrame("10m"));
    }

    [Fact]
    public async Task A_full_queue_drops_what_does_not_fit_and_delivers_the_rest_in_order()
    {
        var (accepted, received) = (0, new List<int>());
        const string Queued = "{duration: 1s, warmup: 0s, layout: {line: {count: 2, spacing: 5m}}, radio: {mac: {queue: 20}}}";
        var run = await Runs.WithFirmware(Queued, radio =>
        {
            radio.Listen<int>(reception => received.Add(reception.Message));
            accepted += radio.Address.Index == 0
                ? Enumerable.Range(0, 50).Count(number => radio.Send(new RadioAddress(1), number))
                : 0;
        }).RunAsync();

        Assert.Equal(Enumerable.Range(0, 20), received);
        Assert.Equal((20, 30, 30), (accepted, run["mac.overflowed"], run["mac.dropped"]));
    }

    [Fact]
    public async Task A_frame_to_a_radio_out_of_range_is_retried_and_given_up()
    {
        var run = await Runs.WithFirmware(
            "{duration: 1s, warmup: 0s, layout: {line: {count: 2, spacing: 500m}}, radio: {mac: {retries: 3}}}",
            radio => _ = radio.Address.Index == 0 && radio.Send(new RadioAddress(1), 0)).RunAsync();

        Assert.Equal([1, 3, 0, 1], [run["mac.sent"], run["mac.retries"], run["mac.delivered"], run["mac.dropped"]]);
    }

    [Fact]
    public async Task By_default_a_frame_gets_seven_attempts()
    {
        var run = await Runs.WithFirmware(
            "{duration: 1s, warmup: 0s, layout: {line: {count: 2, spacing: 500m}}}",
            radio => _ = radio.Address.Index == 0 && radio.Send(new RadioAddress(1), 0)).RunAsync();

        Assert.Equal(7, run["mac.sent"] + run["mac.retries"]);
    }

    [Fact]
    public async Task A_radio_cannot_hear_while_it_sends()
    {
        const string Twins = """
            duration: 10ms
            layout: {line: {count: 2, spacing: 5m}}
            radio: {clock: {model: ideal, skew: 0ppm}, delays: {send: {tail: 0s}}}
            """;
        async Task<int> Heard(double staggerMicroseconds)
        {
            var heard = 0;
            await Runs.WithFirmware(Twins, radio =>
            {
                radio.Listen<int>(_ => heard++);
                radio.After(
                    Duration.FromMicroseconds(100 + (staggerMicroseconds * radio.Address.Index)),
                    () => radio.Send(RadioAddress.Everyone, 0));
            }).RunAsync();
            return heard;
        }

        // Sensing takes 4 µs and turning round 2 µs; a radio that starts later than that defers.
        Assert.Equal((0, 2), (await Heard(5), await Heard(7)));
    }

    [Fact]
    public async Task Priority_takes_sync_frames_past_a_long_queue()
    {
        static async Task<double> Access(bool priority) => (await Runs.Parse(
            "{duration: 10s, layout: {line: {count: 2, spacing: 5m}}, traffic: {rate: 300Hz}, sync: {interval: 200ms}}",
            $"radio.mac={{queue: 1000, priority: {(priority ? "true" : "false")}}}").RunAsync())["delays.access.mean_us"];

        Assert.True(await Access(priority: false) > 3 * await Access(priority: true));
    }

    [Fact]
    public async Task Tdma_is_free_of_collisions_only_with_network_time()
    {
        const string Slotted = """
            duration: 10s
            warmup: 4s
            layout: {ring: {count: 6, radius: 3m}}
            radio: {mac: {access: tdma, slot: 2ms}}
            channel: {multipath: none, snr: 25dB}
            traffic: {rate: 50Hz}
            """;
        var synchronized = await Runs.Parse(Slotted).RunAsync();
        var freeRunning = await Runs.Parse(Slotted, "sync.protocol=none").RunAsync();

        Assert.Equal([6, 0], [synchronized["sync.synchronized"], synchronized["mac.retries"]]);
        Assert.InRange(synchronized["mac.delivered"], 0.9 * 6 * 50 * 6, 1.15 * 6 * 50 * 6);
        Assert.True(freeRunning["mac.retries"] > 0.2 * freeRunning["mac.sent"]);
    }

    [Fact]
    public async Task Airtime_and_energy_are_those_of_the_frames_on_the_air()
    {
        var run = await Runs.WithFirmware(
            "{duration: 1s, warmup: 0s, layout: {line: {count: 2, spacing: 5m}}}",
            radio => _ = radio.Address.Index == 0 && radio.Send(new RadioAddress(1), 0L)).RunAsync();

        // 44 bytes are 16 symbols, so 84 µs with the preamble; the ACK is 44 µs. One radio draws 600 mW and the other 200 mW.
        Assert.Equal([1, 0.064, 0.0512], [run["cost.frames_per_s"], run["cost.airtime_ms_per_s"], run["cost.energy_mj_per_s"]]);
    }

    // Bianchi's fixed point with the chain cut after the last attempt: a station sends in a slot with the probability of a
    // frame's mean attempts over its mean slots. With EIFS a collision lasts as long as a success.
    private static double MegabitsWithSevenAttempts(int radios)
    {
        const double SlotMicroseconds = 9, TurnMicroseconds = 2072 + 16 + 44 + 34, Bits = 8 * 1500;
        var attempts = Enumerable.Range(0, 7).ToList();
        double Sends(double collides) => attempts.Sum(attempt => Math.Pow(collides, attempt))
            / attempts.Sum(attempt => Math.Pow(collides, attempt) * ((16 << attempt) + 1) / 2);

        var sends = Sends(MathNet.Numerics.RootFinding.Bisection.FindRoot(
            collides => 1 - Math.Pow(1 - Sends(collides), radios - 1) - collides, 0, 1));
        var idle = Math.Pow(1 - sends, radios);
        var succeeds = radios * sends * Math.Pow(1 - sends, radios - 1);
        return succeeds * Bits / ((idle * SlotMicroseconds) + ((1 - idle) * TurnMicroseconds));
    }
}
