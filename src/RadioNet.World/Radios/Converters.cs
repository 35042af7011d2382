using RadioNet.Core;
using RadioNet.Protocols;
using RadioNet.Signal;
using RadioNet.World.Clocks;
using RadioNet.World.Mac;

namespace RadioNet.World.Radios;

/// <summary>A host's way past the MAC to its sample converters: raw waveforms out, and recordings in.</summary>
internal sealed class Converters(Radio radio, Datasheet datasheet, RandomKey noise)
{
    // A capture also hears transmissions that had left their sender, up to 3 km away, when it began.
    private static readonly Duration LongestFlight = Duration.FromMicroseconds(10);

    private readonly List<(TrueTime Start, TrueTime End)> _bursts = [];
    private long _captures;

    public LocalTime Transmit(LocalTime from, Samples waveform)
    {
        SampleRules.Require(waveform);
        var (first, end) = OnSampleGrid(SendingFrom(from), waveform.Length);

        // One converter sends one waveform at a time. Two may meet end to end, whatever the rounding.
        var slack = datasheet.SampleRate.TimeOf(0.5);
        _bursts.RemoveAll(burst => burst.End < radio.Now);
        foreach (var burst in _bursts.OrderBy(burst => burst.Start))
        {
            if (first.True + slack < burst.End && burst.Start + slack < end)
            {
                var free = radio.Counter.At(burst.End - slack, asOf: radio.Now).Local;
                (first, end) = OnSampleGrid(SendingFrom(free), waveform.Length);
            }
        }

        _bursts.Add((first.True, end));
        radio.Issue(
            new Command.Transmit(first.True, end) { Waveform = [.. waveform.I, .. waveform.Q], At = radio.SoonestCommand });
        return CounterAt(first);
    }

    public void Capture(LocalTime from, int length, Action<Recording> handler)
    {
        SampleRules.RequireLength(length);
        var (first, end) = OnSampleGrid(from, length);
        var request = new CaptureRequest(first, CounterAt(first), length, noise.With(_captures++), handler);
        var heardUntil = end + radio.Site.FrontEndAdvance;
        radio.Issue(new Command.Capture(first.True - LongestFlight, heardUntil, request) { At = radio.SoonestCommand });
    }

    private LocalTime SendingFrom(LocalTime from) =>
        radio.Settings.Timer.SendsOnTicks ? radio.Site.TicksOf(radio.Address).Next(from) : from;

    private (ClockReading First, TrueTime End) OnSampleGrid(LocalTime from, int length)
    {
        if (from < radio.Reading + datasheet.LeadTime)
        {
            throw new ArgumentOutOfRangeException(nameof(from), $"The start must be at least {datasheet.LeadTime} away.");
        }

        var first = radio.Settings.Crystal is null ? FirstSampleOfCounter(from) : FirstSampleOfCrystal(from);
        return (first, first.True + Oscillator.TrueSpanOf(datasheet.SampleRate.TimeOf(length), first.Skew));
    }

    private ClockReading FirstSampleOfCounter(LocalTime from)
    {
        var local = datasheet.NextSample(from);
        return radio.Counter.At(radio.Counter.WhenReads(local, asOf: radio.Now), asOf: radio.Now) with { Local = local };
    }

    private ClockReading FirstSampleOfCrystal(LocalTime from)
    {
        var due = radio.Site.CrystalOf(radio.Address).At(radio.Counter.WhenReads(from, asOf: radio.Now));
        return due.AdvancedTo(datasheet.NextSample(due.Local));
    }

    private LocalTime CounterAt(ClockReading sample) =>
        radio.Site.TicksOf(radio.Address).LastFine(radio.Site.CounterAt(radio.Address, sample));
}

/// <summary>A recording that a protocol has asked for.</summary>
internal sealed record CaptureRequest(
    ClockReading First, LocalTime Start, int Length, RandomKey Noise, Action<Recording> Handler);
