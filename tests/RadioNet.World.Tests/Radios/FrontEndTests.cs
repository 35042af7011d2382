using RadioNet.Core;
using RadioNet.Protocols;
using RadioNet.World.Mac;
using RadioNet.World.Radios;

namespace RadioNet.World.Tests.Radios;

public class FrontEndTests
{
    // Radio 2 receives from radio 1, and radio 3 may interfere.
    private const string Three = """
        layout: {line: {count: 3, spacing: 2m}}
        radio: {clock: {model: ideal, skew: 0ppm, offset: 0s}}
        channel: {multipath: none, snr: 25dB}
        """;

    private const int Frames = 20;

    [Theory]
    [InlineData("ieee80211a", -30)]
    [InlineData("ieee802153c-hsi", 200)]
    [InlineData("tr-wideband", -40)]
    public void A_lock_on_an_overlapping_frame_delivers_nothing(string phy, int samplesApart)
    {
        var site = Sites.Parse(
            Three, $"radio.phy={phy}", "channel.snr=null", "radio.tx_power=20dBm", "radios.3.tx_power=30dBm");
        var apart = site.SettingsOf(Sites.First).SampleRate.TimeOf(samplesApart);

        Assert.Equal(Frames, LatenessOfDelivered(site, otherFrameAfter: null).Count);
        Assert.Empty(LatenessOfDelivered(site, apart));
    }

    [Theory]
    [InlineData("ieee80211a", 30, 4)]
    [InlineData("tr-wideband", 50, 0)]
    public void A_lock_on_a_strong_echo_is_delivered_with_its_error(string phy, int echoSamples, int backOff)
    {
        var sampleRate = Sites.Parse(Three, $"radio.phy={phy}").SettingsOf(Sites.First).SampleRate;
        var echo = (int)Math.Round(sampleRate.TimeOf(echoSamples).Nanoseconds);
        var site = Sites.Parse(
            Three, $"radio.phy={phy}", $"channel.multipath={{paths: [{{delay: 0ns, power: -10dB}}, {{delay: {echo}ns}}]}}");

        var lateness = LatenessOfDelivered(site, otherFrameAfter: null);

        Assert.Equal(Frames, lateness.Count);
        Assert.All(lateness, late => Assert.Equal(echoSamples - backOff, sampleRate.CyclesIn(late), tolerance: 1));
    }

    /// <summary>How long after its sender's stamp each frame that gets through is stamped.</summary>
    private static List<Duration> LatenessOfDelivered(Site site, Duration? otherFrameAfter)
    {
        var radio = new Radio(site, Sites.Second);
        var lateness = new List<Duration>();
        for (var number = 1; number <= Frames; number++)
        {
            var sent = Broadcast(site, Sites.First, Sites.At(0.001 * number));
            Interferer[] others = otherFrameAfter is { } after
                ? [new Interferer(Broadcast(site, new RadioAddress(2), sent.Start + after), 1, IsInEarshot: true)]
                : [];
            var received = new Interrupt.Received(sent, others, sent.End) { Radio = radio.Address, Sequence = number, Power = 1 };
            if (FrontEnd.OnThisThread(site).Receive(radio, received) is { } frame)
            {
                lateness.Add(frame.ArrivedAt - frame.SentAt);
            }
        }

        return lateness;
    }

    private static Transmission Broadcast(Site site, RadioAddress sender, TrueTime start)
    {
        var frame = new Frame { Destination = RadioAddress.Everyone, Size = 100 };
        return new Transmission
        {
            Sender = sender,
            Start = start,
            End = start + site.Phy.AirtimeOf(frame),
            Destination = frame.Destination,
            Frame = frame,
        };
    }
}
