using MathNet.Numerics.Statistics;
using RadioNet.Core;
using RadioNet.Protocols;

namespace RadioNet.Engine.Tests.Uwb;

public class StampTests
{
    private const double TickNs = 1 / 63.8976;

    private const string Pair = """
        duration: 1s
        warmup: 0s
        layout: {line: {count: 2, spacing: 6m}}
        radio:
          hardware: dw1000
          clock: {model: ideal, skew: 0ppm, offset: 0s}
          timestamp: {arrival_jitter: 0s, bias: []}
        channel: {multipath: none, path_loss: {exponent: 2}}
        """;

    private static readonly double FlightNs = new Length(6).FlightTime.Nanoseconds;

    // Stamps are rounded down, by half a tick on average.
    [Theory]
    [InlineData(0, 0, "{}")]
    [InlineData(20, -20, "{preamble: 4096, data_rate: 110kb/s}")]
    [InlineData(-30, 25, "{preamble: 16, prf: 16MHz, channel: 9}")]
    public async Task An_arrival_stamp_is_the_send_stamp_and_the_flight_by_each_ones_clock(
        double sender, double receiver, string uwb)
    {
        var frames = await FramesAsync(
            Runs.Set("radios.1.clock.skew", $"{sender}ppm"),
            Runs.Set("radios.2.clock.skew", $"{receiver}ppm"),
            $"radio.uwb={uwb}");

        var errors = frames.Select(frame => (frame.ArrivedAt.SinceZero.Nanoseconds / (1 + (receiver * 1e-6)))
            - (frame.SentAt.SinceZero.Nanoseconds / (1 + (sender * 1e-6))) - FlightNs).ToList();
        var skews = frames.Select(frame => frame.Skew - ((sender - receiver) * 1e-6 / (1 + (receiver * 1e-6))));
        Assert.Equal(-TickNs / 2, errors.Average(), 0.006);
        Assert.InRange(errors.Variance() / (frames.Average(frame => frame.Variance * 1e18) + (TickNs * TickNs / 12)), 0.5, 1.6);
        Assert.InRange(skews.Rms() / Math.Sqrt(frames.Average(frame => frame.SkewVariance)), 0.75, 1.35);
    }

    [Fact]
    public async Task A_delayed_send_leaves_on_the_grid_of_512_ticks_and_stamps_wrap_at_40_bits()
    {
        var frames = await FramesAsync("radio.clock.offset=17s");

        var counter = frames[0].Counter;
        long[] stamps = [.. frames.Select(frame => counter.Read(frame.SentAt))];
        Assert.Equal(17.2074, counter.Period.Seconds, 4);
        Assert.All(frames, frame => Assert.Equal(frame.Due, frame.SentAt));
        Assert.All(stamps, stamp => Assert.Equal(0, stamp % 512));
        Assert.True(stamps[^1] < stamps[0]);
        Assert.Equal((frames[^1].SentAt - frames[0].SentAt).Picoseconds, counter.Between(stamps[0], stamps[^1]).Picoseconds, 1.0);
    }

    // A preamble of 1,024 symbols is 21 ns shorter at 20 ppm, which is several steps of the grid.
    [Theory]
    [InlineData(1024, 20, "{}")]
    [InlineData(4096, -10, "{}")]
    [InlineData(128, 20, "{sends_on_ticks: false}")]
    public async Task A_delayed_send_keeps_its_time_whatever_the_preamble_and_the_skew(int preamble, int ppm, string timer)
    {
        var frames = await FramesAsync($"radio.uwb.preamble={preamble}", $"radio.clock.skew={ppm}ppm", $"radio.timer={timer}");

        Assert.All(frames, frame => Assert.Equal(frame.Counter.Read(frame.Due), frame.Counter.Read(frame.SentAt)));
    }

    // Free space at 6 m on channel 5 takes 64.25 dB. The errors are APS011's, or halfway between two of them.
    [Theory]
    [InlineData(64, -77, 0)]
    [InlineData(64, -68, -87.5)]
    [InlineData(64, -50, -110)]
    [InlineData(16, -91, 106)]
    public async Task Stamps_are_late_by_the_chips_curve_for_the_received_power(int prf, double dbm, double millimetres)
    {
        var frames = await FramesOfAsync(
            Pair.Replace(", bias: []", ""), $"radio.uwb.prf={prf}MHz", Runs.Set("radio.tx_power", $"{dbm + 64.25}dBm"));

        var late = frames.Average(frame => (frame.ArrivedAt - frame.SentAt).Nanoseconds) - FlightNs + (TickNs / 2);
        Assert.Equal(millimetres, late * Length.SpeedOfLight * 1e-6, 3.0);
    }

    [Fact]
    public async Task The_floor_on_a_stamps_noise_is_on_arrivals_alone()
    {
        var frames = await FramesAsync("radio.timestamp.arrival_jitter=1ns");

        // Four standard errors.
        Assert.Equal(1, frames.Select(frame => (frame.ArrivedAt - frame.Due).Nanoseconds).StandardDeviation(), 0.2);
        Assert.All(frames, frame => Assert.Equal(frame.Due, frame.SentAt));
    }

    // The turn of a symbol tells the offset only up to 75.7 ppm on channel 5.
    [Theory]
    [InlineData(70, 1)]
    [InlineData(80, 0)]
    [InlineData(-160, 0)]
    public async Task A_frame_whose_carrier_is_beyond_the_receivers_range_is_lost(int ppm, int expected)
    {
        var heard = 0;
        await Runs.WithFirmware(Pair, Start, $"radios.1.clock.skew={ppm}ppm").RunAsync();

        Assert.Equal(expected, heard);

        void Start(IRadio radio)
        {
            radio.Listen<int>(_ => heard++);
            if (radio.Address.Index == 0)
            {
                radio.Send(new RadioAddress(1), 0);
            }
        }
    }

    [Fact]
    public async Task Firmware_sees_each_path_in_the_impulse_response()
    {
        List<(double First, double Echo)> heights = [];
        var paths = "channel.multipath={paths: [{delay: 0ns, power: -6dB}, {delay: 40.064ns, power: 0dB}]}";
        await Runs.WithFirmware(Pair, Start, paths).RunAsync();

        Assert.Equal(0.5, Assert.Single(heights).First / heights[0].Echo, 0.02);

        void Start(IRadio radio)
        {
            radio.Listen<int>(frame =>
            {
                var tap = (int)Math.Round(frame.Measured.FirstPathTap);
                heights.Add((frame.Measured.ImpulseResponse[tap].Magnitude, frame.Measured.ImpulseResponse[tap + 40].Magnitude));
            });
            if (radio.Address.Index == 0)
            {
                radio.Send(new RadioAddress(1), 0);
            }
        }
    }

    private static Task<List<Stamped>> FramesAsync(params string[] overrides) => FramesOfAsync(Pair, overrides);

    /// <summary>What the second radio makes of about 200 delayed sends of the first.</summary>
    private static async Task<List<Stamped>> FramesOfAsync(string yaml, params string[] overrides)
    {
        List<Stamped> frames = [];
        var run = await Runs.WithFirmware(yaml, Start, overrides).RunAsync();
        Assert.InRange(frames.Count, 50, 250);
        Assert.InRange(run["mac.sent"] - frames.Count, 0, 1);
        return frames;

        void Start(IRadio radio)
        {
            radio.Listen<LocalTime>(frame => frames.Add(new Stamped(
                frame.Message,
                frame.SentAt,
                frame.ArrivedAt,
                frame.Measured.ArrivalVariance,
                frame.SenderSkew.Fraction,
                frame.Measured.SkewVariance,
                radio.Datasheet.StampCounter)));
            if (radio.Address.Index == 0)
            {
                SendNext(radio);
            }
        }

        static void SendNext(IRadio radio)
        {
            var sheet = radio.Datasheet;
            var due = sheet.NextTick(radio.Now + sheet.LeadTime + sheet.PreambleTime);
            Assert.True(radio.SendAt(new RadioAddress(1), due, due));
            radio.At(due + Duration.FromMilliseconds(radio.Random.Uniform(4, 5)), () => SendNext(radio));
        }
    }

    private sealed record Stamped(
        LocalTime Due,
        LocalTime SentAt,
        LocalTime ArrivedAt,
        double Variance,
        double Skew,
        double SkewVariance,
        StampCounter Counter);
}
