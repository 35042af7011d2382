using System.Numerics;
using RadioNet.Core;
using RadioNet.Protocols;
using RadioNet.Signal;
using RadioNet.Signal.Kernels;
using RadioNet.Signal.Ofdm;

namespace RadioNet.Engine.Tests.Contract;

/// <summary>What firmware can put in a frame or on the air, and read from it.</summary>
public class FrameTests
{
    private const string Pair = "{duration: 1s, layout: {line: {count: 2, spacing: 3m}}, channel: {multipath: none}}";

    private static readonly RadioAddress Receiver = new(1);

    [Theory]
    [InlineData(1, 1)]
    [InlineData(5_000, 1)]
    [InlineData(200_000, 2)]
    public async Task A_trailer_arrives_whole_after_its_airtime(int length, int nodes)
    {
        var sent = new byte[length];
        new Random(1).NextBytes(sent);
        (byte[] Trailer, double Seconds) heard = default;

        await Between(
            radio => radio.Send(Receiver, 7, new Attachment { Trailer = sent }),
            radio => radio.Listen<int>(frame => heard = (frame.Trailer.ToArray(), (radio.Now - frame.ArrivedAt).Seconds)))
            .RunAsync(nodes: nodes);

        // 6 Mb/s, and under a millisecond and a half in the header and the host.
        Assert.Equal(sent, heard.Trailer);
        Assert.InRange(heard.Seconds - (length * 8 / 6e6), 0, 1.5e-3);
    }

    [Fact]
    public async Task Attached_symbols_arrive_through_the_channel_as_they_were_when_sent()
    {
        var random = RandomKey.FromSeed(1).Open();
        Complex[] meant = [.. Enumerable.Range(0, Numerology.SubcarrierCount).Select(_ => random.Phasor())];
        Complex[] equalized = null;

        await Between(
            radio =>
            {
                var buffer = meant.ToArray();
                radio.Send(Receiver, 7, new Attachment { SoundingSymbols = 1, Subcarriers = buffer });
                Array.Clear(buffer);
            },
            radio => radio.Listen<int>(frame =>
                equalized = [.. frame.Measured.Sounding.ToArray().Zip(frame.Measured.Channel.ToArray(), Complex.Divide)]))
            .RunAsync();

        Assert.All(meant.Zip(equalized), pair => Assert.InRange((pair.First - pair.Second).Magnitude, 0, 0.1));
    }

    [Fact]
    public async Task A_raw_waveform_is_captured_at_the_instant_that_its_sender_announced()
    {
        const int Early = 300, Length = 100;
        var burst = Samples.From([.. Enumerable.Repeat(Complex.One, Length)]);
        double[] powers = null;

        await Between(
            radio => radio.Send(Receiver, radio.Transmit(radio.Now + Duration.FromMilliseconds(5), burst)),
            radio => radio.Listen<LocalTime>(leaves => radio.Capture(
                leaves.ArrivedAt + radio.Datasheet.ArrivalLead + (leaves.Message - leaves.SentAt)
                    - radio.Datasheet.SampleRate.TimeOf(Early),
                1000,
                recording => powers = [.. recording.Antennas[0].ToArray().Select(sample => sample.Power())])))
            .RunAsync();

        // Two clocks 40 ppm apart slip by four samples in those 5 ms.
        var loud = powers.Index().Where(sample => sample.Item > powers.Max() / 4).ToList();
        Assert.InRange(loud[0].Index, Early - 6, Early + 6);
        Assert.InRange(loud.Count, Length - 2, Length + 2);
        Assert.InRange(powers[..200].Average(), 0.75, 1.25);
    }

    [Fact]
    public async Task A_waveform_that_would_overlap_earlier_ones_follows_them()
    {
        var starts = new List<double>();

        await Between(
            radio =>
            {
                var rate = radio.Datasheet.SampleRate;
                var first = radio.Transmit(radio.Now + Duration.FromMilliseconds(5), new Samples(100));
                starts.AddRange(new[] { 150, 50, 100 }.Zip([100, 80, 50], (start, length) =>
                    Math.Round(rate.CyclesIn(radio.Transmit(first + rate.TimeOf(start), new Samples(length)) - first))));
            },
            _ => { }).RunAsync();

        Assert.Equal([150, 250, 100], starts);
    }

    [Theory]
    [InlineData("[]", 0.8)]
    [InlineData("[{at: 200ms, fail: 1}, {at: 300ms, recover: 1}]", 0.31)]
    public async Task A_frame_waits_out_a_silence_unless_its_radio_has_restarted(string events, double seconds)
    {
        var heardAfter = new List<double>();
        await Runs.WithFirmware($"{Pair[..^1]}, events: {events}}}", radio =>
        {
            var start = radio.Now;
            radio.Listen<int>(_ => heardAfter.Add((radio.Now - start).Seconds));
            if (radio.Address != Receiver)
            {
                radio.KeepQuiet(start, radio.StartedLate ? start : start + Duration.FromMilliseconds(800));
                radio.After(Duration.FromMilliseconds(10), () => radio.Send(Receiver, 7));
            }
        }).RunAsync();

        Assert.InRange(Assert.Single(heardAfter), seconds, seconds + 0.003);
    }

    [Fact]
    public Task A_measurement_cannot_be_read_after_its_handler() => AssertFailsAsync(
        Between(
            radio => radio.Send(Receiver, 7),
            radio => radio.Listen<int>(frame => radio.After(Duration.Zero, () => _ = frame.Measured.Channel.Length))),
        "only in its handler");

    [Theory]
    [InlineData(65, 0, 1, "from 0 to 64 sounding symbols")]
    [InlineData(-1, 0, 1, "from 0 to 64 sounding symbols")]
    [InlineData(2, 52, 1, "but 52 values")]
    [InlineData(1, 52, double.NaN, "mean power is NaN")]
    [InlineData(1, 52, 2, "mean power is 4")]
    public Task Symbols_that_no_frame_can_carry_are_refused_at_the_sender(int symbols, int values, double value, string cause)
    {
        var subcarriers = Enumerable.Repeat(new Complex(value, 0), values).ToArray();
        var attachment = new Attachment { SoundingSymbols = symbols, Subcarriers = subcarriers };
        return AssertFailsAsync(Between(radio => radio.Send(Receiver, 7, attachment), _ => { }), cause);
    }

    private static Scenarios.Scenario Between(Action<IRadio> sender, Action<IRadio> receiver) =>
        Runs.WithFirmware(Pair, radio => (radio.Address == Receiver ? receiver : sender)(radio));

    private static async Task AssertFailsAsync(Scenarios.Scenario scenario, string cause) =>
        Assert.Contains(cause, (await Assert.ThrowsAsync<SimulationException>(() => scenario.RunAsync())).Message);
}
