using RadioNet.Core;
using RadioNet.Protocols;
using RadioNet.Signal;
using RadioNet.Signal.Channels;
using RadioNet.Signal.Kernels;
using RadioNet.World.Clocks;
using RadioNet.World.Mac;
using RadioNet.World.Phys;

namespace RadioNet.World.Radios;

/// <summary>A stretch of one receiver's samples on one antenna.</summary>
/// <param name="Radio">The receiver.</param>
/// <param name="Antenna">Counted from zero.</param>
/// <param name="First">Its crystal at the first sample.</param>
/// <param name="Samples">Scaled so that thermal noise has a variance of one.</param>
internal readonly record struct Window(RadioAddress Radio, int Antenna, ClockReading First, Samples Samples);

/// <summary>A transmission on its way to one receiver.</summary>
/// <param name="Transmission">What is sent.</param>
/// <param name="Leaves">The sender's crystal at the first sample.</param>
/// <param name="Flight">The first path's time through the air.</param>
/// <param name="Arrives">When that sample reaches the receiver's converter, through both front ends.</param>
internal readonly record struct Passage(Transmission Transmission, ClockReading Leaves, Duration Flight, TrueTime Arrives);

/// <summary>Sums what reaches a receiver: each transmission through its paths and both oscillators, and noise.</summary>
internal sealed class Antenna(Site site, IModem modem)
{
    // The interpolation filter reads this far to each side.
    private const int FilterReach = 16;

    private readonly RayRenderer _renderer = new();
    private readonly NoiseFloor _noise = new();
    private readonly Scratch _raw = new(), _impaired = new();
    private readonly Frequency _sampleRate = site.Scenario.Radios[0].Settings.SampleRate;
    private readonly RandomKey _data = site.Key.With("data");

    public Chains Chains { get; } = new(site);

    public Passage PassageOf(Transmission transmission, RadioAddress receiver)
    {
        var ready = site.CrystalOf(transmission.Sender).At(transmission.Start);
        var leaves = ready.AdvancedTo(SampleGrid.Next(ready.Local, site.SendRateOf(transmission.Sender)));
        var flight = site.Budget.FlightTime(transmission.Sender, receiver, transmission.Start);
        var frontEnds = site.SettingsOf(transmission.Sender).FrontEnd.TxDelay + site.SettingsOf(receiver).FrontEnd.RxDelay;
        return new Passage(transmission, leaves, flight, leaves.True + flight + frontEnds);
    }

    /// <summary>The fractional index in a window at which something arrives.</summary>
    public double IndexOf(TrueTime arrival, in Window window) =>
        _sampleRate.CyclesIn(arrival - window.First.True) * (1 + window.First.Skew.Fraction);

    public void Add(in Passage passage, in Window window)
    {
        var (transmission, sender) = (passage.Transmission, passage.Transmission.Sender);
        var (index, rateRatio) = (IndexOf(passage.Arrives, window), RateRatioOf(SeenSkewOf(passage, window), window));
        var multipath = site.Scenario.Channel.Multipath;
        var longest = site.Fading.LongestDelay(sender, window.Radio, transmission.Start, transmission.Channel);
        var from = Math.Max(0, (-index / rateRatio) - _sampleRate.CyclesIn(longest) - FilterReach);
        var until = Math.Min(
            Math.Round(_sampleRate.CyclesIn(transmission.End - transmission.Start)),
            ((window.Samples.Length - index) / rateRatio) - _sampleRate.CyclesIn(multipath.ShortestDelay) + FilterReach);
        if (until <= from)
        {
            return;
        }

        var (sent, first) = transmission.Waveform is { } waveform
            ? (Unpack(waveform), 0)
            : modem.Modulate(transmission.Frame, _data.With(sender.Index).With(transmission.Sequence), (int)from, (int)until);
        if (Chains.OfSender(sender) is { } chain)
        {
            sent = _impaired.Excerpt(sent, 0, sent.Length);
            chain.Apply(sent, Chains.SampleAt(passage.Leaves) + first);
        }

        _renderer.Add(sent, RaysOf(passage, window), ArrivalOf(passage, window, first), window.Samples);
    }

    /// <summary>The span lasts until this thread next asks for paths.</summary>
    public ReadOnlySpan<Ray> RaysOf(in Passage passage, in Window window)
    {
        var sent = passage.Transmission;
        return site.Fading.RaysOf(sent.Sender, window.Radio, sent.Start, window.Antenna, sent.Channel);
    }

    /// <summary>How a transmission reaches a window, from one of its samples on.</summary>
    public Arrival ArrivalOf(in Passage passage, in Window window, int first = 0)
    {
        var (sent, seenSkew) = (passage.Transmission, SeenSkewOf(passage, window));
        var rateRatio = RateRatioOf(seenSkew, window);
        var index = IndexOf(passage.Arrives, window) + (first * rateRatio);

        // Each carrier has turned once for every cycle of its radio's crystal.
        var carrier = site.CarrierOf(sent.Channel);
        var cycles = carrier.CyclesIn(passage.Leaves.Local - window.First.Local)
            + ((first - index) * carrier.Hertz / _sampleRate.Hertz);
        return new Arrival(index, _sampleRate)
        {
            Amplitude = Math.Sqrt(site.Budget.MeanPower(sent.Sender, window.Radio, sent.Start, sent.Channel)),
            Phase = Math.Tau * (cycles - Math.Round(cycles)),
            Cfo = new Frequency(carrier.Hertz * ((1 / rateRatio) - 1)),
            SenderCarrierError = new Frequency(carrier.Hertz * seenSkew),
            RateRatio = rateRatio,
        };
    }

    /// <summary>
    /// Adds overlapping transmissions and thermal noise, and blanks what the receiver's own transmitter drowned. The sum then
    /// passes through the receiver's impairments, so nothing may be added after this.
    /// </summary>
    public void AddSurroundings(Interferer[] interferers, in Window window, RandomKey noise)
    {
        _noise.Reset(window.Samples.Length);
        foreach (var (transmission, power, isInEarshot) in interferers)
        {
            if (transmission.Sender == window.Radio)
            {
                continue;
            }

            // A raw waveform is rendered however weak, because its receiver may integrate it out of the noise. So is a timed
            // frame, which may be a copy of the one received.
            if (isInEarshot || transmission is { Waveform: not null } or { Frame.IsTimed: true })
            {
                Add(PassageOf(transmission, window.Radio), window);
            }
            else
            {
                _noise.Raise(During(transmission, window), power);
            }
        }

        _noise.AddTo(window.Samples, noise);
        Blank(interferers, window);
        if (Chains.OfReceiver(window) is { } chain)
        {
            chain.Apply(window.Samples, Chains.SampleAt(window.First));
            Blank(interferers, window);
        }
    }

    private static double RateRatioOf(double seenSkew, in Window window) => (1 + window.First.Skew.Fraction) / (1 + seenSkew);

    /// <summary>The sender's skew, with the Doppler shift.</summary>
    private double SeenSkewOf(in Passage passage, in Window window) => passage.Leaves.Skew.Fraction
        - (site.Geometry.RangeRate(passage.Transmission.Sender, window.Radio, passage.Transmission.Start) / Length.SpeedOfLight);

    private void Blank(Interferer[] interferers, in Window window)
    {
        foreach (var (transmission, _, _) in interferers)
        {
            if (transmission.Sender == window.Radio)
            {
                var (from, length) = During(transmission, window);
                window.Samples.Slice(from, length).Clear();
            }
        }
    }

    private (int From, int Length) During(Transmission transmission, in Window window)
    {
        var from = (int)Math.Clamp(IndexOf(transmission.Start, window), 0, window.Samples.Length);
        var until = (int)Math.Clamp(IndexOf(transmission.End, window), from, window.Samples.Length);
        return (from, until - from);
    }

    private Samples Unpack(float[] waveform)
    {
        var samples = _raw.Take(waveform.Length / 2);
        waveform.AsSpan(0, samples.Length).CopyTo(samples.I);
        waveform.AsSpan(samples.Length).CopyTo(samples.Q);
        return samples;
    }
}
