using System.Numerics;
using RadioNet.Core;
using RadioNet.Protocols;
using RadioNet.Signal;

namespace RadioNet.Engine.Tests.FrontEnds;

/// <summary>One radio sends a tone, and two others record it on two antennas each, as on a bench.</summary>
public sealed class RecordedImpairmentTests
{
    private const int Short = 5000;
    private const int Long = 100_000;
    private const int Margin = 200;

    // In cycles a sample. A recording holds whole cycles, in which the tone takes a thousand different values.
    private const double Tone = 0.037;

    private const string Bench = """
        duration: 30ms
        warmup: 0s
        radios:
          sender: {position: [0, 0, 1]}
          left: {position: [-1, 0, 1]}
          right: {position: [1, 0, 1]}
        radio:
          antennas: 2
          clock: {model: ideal, skew: 0ppm, offset: 0s}
        channel: {multipath: none, snr: 80dB}
        """;

    private static readonly Dictionary<string, double> SampleRates = new()
    {
        ["ieee80211a"] = 20e6,
        ["ieee802153c-hsi"] = 2.64e9,
        ["tr-wideband"] = 125e6,
        ["ieee802154-oqpsk"] = 4e6,
        ["ieee802154-hrp"] = 998.4e6,
    };

    public static TheoryData<string> Phys => [.. SampleRates.Keys];

    [Theory]
    [MemberData(nameof(Phys))]
    public async Task Images_and_dc_offsets_are_at_their_levels_in_both_directions(string phy)
    {
        var sending = await RecordAsync(
            phy, Short, "radios.sender.front_end={tx_iq_gain: 1dB, tx_iq_phase: 5deg, tx_dc_offset: -30dB}");
        var receiving = await RecordAsync(
            phy, Short, "radios.left.front_end={rx_iq_gain: 1dB, rx_iq_phase: 5deg, rx_dc_offset: -30dB}");

        var (gain, cosine) = (Math.Pow(10, 1 / 20.0), double.CosPi(5 / 180.0));
        var image = (1 + (gain * gain) - (2 * gain * cosine)) / (1 + (gain * gain) + (2 * gain * cosine));
        Assert.All([sending["left"][0], receiving["left"][1]], samples =>
        {
            Assert.Equal(1, PowerAt(samples, -Tone) / PowerAt(samples, Tone) / image, 0.01);
            Assert.Equal(1, PowerAt(samples, 0) / PowerAt(samples, Tone) / 1e-3, 0.01);
        });
        Assert.InRange(PowerAt(receiving["right"][0], -Tone) / PowerAt(receiving["right"][0], Tone), 0, 1e-8);
    }

    [Theory]
    [MemberData(nameof(Phys))]
    public async Task A_tone_at_full_scale_has_six_decibels_a_bit_over_its_quantization_noise(string phy)
    {
        var samples = (await RecordAsync(phy, Short, "radio.front_end={adc_bits: 8, adc_back_off: 3.02dB}"))["left"][0];

        var tone = PowerAt(samples, Tone);
        var rest = samples.Average(sample => sample.Magnitude * sample.Magnitude) - tone;
        Assert.Equal(1, tone / rest / Math.Pow(10, ((6.02 * 8) + 1.76) / 10), 0.05);
    }

    // The loop is a thirtieth of the band, so a recording holds 20,000 correlation times and gives the variance to 1%.
    [Theory]
    [MemberData(nameof(Phys))]
    public async Task All_hear_one_senders_phase_noise_and_a_receivers_antennas_share_its_own(string phy)
    {
        var keys = FormattableString.Invariant($"{{phase_noise: 3deg, loop_bandwidth: {Math.Round(SampleRates[phy] / 30)}Hz}}");
        var heard = await RecordAsync(phy, Long, $"radios.sender.front_end={keys}", $"radios.right.front_end={keys}");

        var variance = Math.Pow(double.DegreesToRadians(3), 2);
        Complex[] tone = [.. Enumerable.Range(0, Long).Select(ToneAt)];
        Assert.Equal(1, PhaseVariance(heard["left"][0], tone) / variance, 0.05);
        Assert.Equal(1, PhaseVariance(heard["right"][0], heard["left"][0]) / variance, 0.05);
        Assert.Equal(0, PhaseVariance(heard["right"][0], heard["right"][1]) / variance, 0.001);
    }

    [Theory]
    [MemberData(nameof(Phys))]
    public async Task A_frame_is_impaired_alike_wherever_a_recording_of_it_starts(string phy)
    {
        List<Complex[]> heard = [];
        string[] settings = [$"radio.phy={phy}", "radio.mac={access: tdma, slot: 5ms}"];
        var impaired = "radios.sender.front_end={phase_noise: 20deg, loop_bandwidth: 1MHz}";
        var quiet = await Runs.WithFirmware(Bench, SendOne, [.. settings, "output.iq=[left]"]).RunAsync();
        var start = new LocalTime(quiet.All<World.Observations.ReceivedSamples>().First().FirstSampleAt.SinceStart);

        await Runs.WithFirmware(Bench, Start, settings).RunAsync();
        await Runs.WithFirmware(Bench, Start, [.. settings, impaired]).RunAsync();

        // The first of each pair is the later part of the second, which ends after it.
        var (clean, part, whole) = (heard[1][500..700], heard[2], heard[3][500..700]);
        Assert.InRange(Difference(whole, clean), 1e-3, 1);
        Assert.InRange(Difference(whole, part), 0, 1e-5);

        static void SendOne(IRadio radio)
        {
            radio.Listen<long>(_ => { });
            if (radio.Address.Index == 0)
            {
                radio.After(Duration.FromMilliseconds(2), () => radio.Send(RadioAddress.Everyone, 0L));
            }
        }

        void Start(IRadio radio)
        {
            SendOne(radio);
            if (radio.Address.Index == 1)
            {
                var rate = radio.Datasheet.SampleRate;
                radio.Capture(start - rate.TimeOf(0.5), 800, Keep);
                radio.Capture(start + rate.TimeOf(499.5), 200, Keep);
            }
        }

        void Keep(Recording recording) => heard.Add(recording.Antennas[0].ToArray());
    }

    private static Complex ToneAt(int sample) => Complex.FromPolarCoordinates(1, Math.Tau * Tone * sample);

    private static double PowerAt(Complex[] samples, double frequency) => Math.Pow(
        samples.Select((sample, index) => sample * Complex.FromPolarCoordinates(1, -Math.Tau * frequency * index))
            .Aggregate(Complex.Add).Magnitude / samples.Length,
        2);

    private static double Difference(Complex[] one, Complex[] other) =>
        Math.Pow(one.Zip(other, (a, b) => (a - b).Magnitude).Rms() / one.Select(sample => sample.Magnitude).Rms(), 2);

    private static double PhaseVariance(Complex[] samples, Complex[] reference)
    {
        Complex[] turns = [.. samples.Zip(reference, Complex.Divide)];
        var mean = turns.Aggregate(Complex.Add);
        return Math.Pow(turns.Select(turn => (turn / mean).Phase).Rms(), 2);
    }

    private static async Task<Dictionary<string, Complex[][]>> RecordAsync(string phy, int length, params string[] overrides)
    {
        Dictionary<string, Complex[][]> heard = [];
        var start = new LocalTime(Duration.FromMilliseconds(3));
        await Runs.WithFirmware(Bench, Start, [$"radio.phy={phy}", .. overrides]).RunAsync();
        return heard;

        void Start(IRadio radio)
        {
            if (radio.Address.Index == 0)
            {
                radio.Transmit(start, Samples.From([.. Enumerable.Range(0, length + (2 * Margin)).Select(ToneAt)]));
                return;
            }

            radio.Capture(
                start + radio.Datasheet.SampleRate.TimeOf(Margin),
                length,
                recording => heard[radio.Address.Index == 1 ? "left" : "right"] =
                    [.. recording.Antennas.Select(each => each.ToArray())]);
        }
    }
}
