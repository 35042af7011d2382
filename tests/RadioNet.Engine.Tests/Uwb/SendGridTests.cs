using RadioNet.Core;
using RadioNet.Protocols;
using RadioNet.Signal;
using RadioNet.Signal.Kernels;

namespace RadioNet.Engine.Tests.Uwb;

public class SendGridTests
{
    private const string Pair = """
        duration: 100ms
        warmup: 0s
        layout: {line: {count: 2, spacing: 6m}}
        radio: {hardware: dw1000, clock: {model: ideal, skew: 0ppm, offset: 0s}}
        channel: {multipath: none, snr: 40dB}
        """;

    [Fact]
    public async Task Raw_samples_leave_at_the_reading_that_Transmit_returns()
    {
        var leaves = default(LocalTime);
        var arrives = default(LocalTime);
        await Runs.WithFirmware(Pair, Start).RunAsync();

        Assert.Equal(new Length(6).FlightTime.Nanoseconds, (arrives - leaves).Nanoseconds, 0.5);

        void Start(IRadio radio)
        {
            var rate = radio.Datasheet.SampleRate;
            var tick = radio.Datasheet.NextTick(new LocalTime(Duration.FromMilliseconds(50)));
            if (radio.Address.Index == 0)
            {
                leaves = radio.Transmit(tick + rate.TimeOf(1), Samples.From([1]));
                return;
            }

            radio.Capture(tick, 100, heard => arrives = heard.Start + rate.TimeOf(Peaks.IndexOfStrongest(heard.Antennas[0])));
        }
    }
}
