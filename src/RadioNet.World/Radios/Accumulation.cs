using RadioNet.Core;
using RadioNet.Signal;
using RadioNet.Signal.Channels;
using RadioNet.Signal.Uwb;
using RadioNet.World.Mac;
using RadioNet.World.Phys.Hrp;

namespace RadioNet.World.Radios;

/// <summary>
/// Sums what reaches a UWB receiver straight into its accumulator. A preamble has up to four million samples, and the accumulator
/// a thousand taps.
/// </summary>
internal sealed class Accumulation(Antenna antenna, HrpModem modem)
{
    // A signal made of pulses has its power in half of the sampled band, where the filter then finds all of it.
    private static readonly double NoiseOfUnitPower = HrpPulse.FilterGain;

    private readonly ImpairedPreambles _preambles = new(modem.Format, modem.Accumulator);
    private readonly PreambleConverter _converter = new(modem.Format);
    private readonly SymbolPhasors _phasors = new(modem.Format);

    private HrpFormat Format => modem.Format;

    /// <summary>The taps, which last until the next call.</summary>
    /// <param name="received">The frame, and what overlaps it.</param>
    /// <param name="passage">The frame's.</param>
    /// <param name="window">It opens shortly before the frame, and needs no samples.</param>
    /// <param name="noise">Names the noise.</param>
    public Samples Render(Interrupt.Received received, in Passage passage, in Window window, RandomKey noise)
    {
        var (accumulator, arrival) = (modem.Accumulator, antenna.ArrivalOf(passage, window));
        var interference = 0.0;
        foreach (var (other, power, _) in received.Interferers)
        {
            interference += power * SymbolsDuring(other, window, 0, Format.PreambleSymbols) / Format.PreambleSymbols;
        }

        var chains = antenna.Chains.Between(passage, window);
        var rays = antenna.RaysOf(passage, window);
        var phasors = _phasors.Of(chains, arrival);
        var conversion = _converter.Convert(rays, arrival, 1 + interference, chains.Receiver);
        var snr = received.Power / (1 + (NoiseOfUnitPower * interference) + conversion.Noise);
        var symbols = accumulator.SymbolsOf(arrival, snr, noise.With("carrier"), phasors);

        // The truth stands in for the search for the delimiter: it gives the symbol to start from, but not the place in it.
        modem.Follow(symbols, origin: (int)(Format.AcquisitionSymbols * Format.SymbolLength * arrival.RateRatio));
        var (_, scattered) = _preambles.Add(rays, arrival, chains, phasors, conversion.Distortion);
        var asNoise = scattered + AddOthers(received.Interferers, window);
        Noise.Add(accumulator.Taps, 1 + (NoiseOfUnitPower * asNoise) + conversion.Noise, noise);
        if (chains.Receiver is { } receiver)
        {
            _preambles.Finish(receiver, conversion);
        }

        return accumulator.Taps;
    }

    /// <summary>Adds the preambles in earshot, and returns the mean power of all else, which correlates as noise does.</summary>
    private double AddOthers(Interferer[] interferers, in Window window)
    {
        var asNoise = 0.0;
        foreach (var (other, power, isInEarshot) in interferers)
        {
            var symbols = SymbolsDuring(other, window, Format.AcquisitionSymbols, Format.PreambleSymbols);
            if (isInEarshot && other.Waveform is null && symbols > 0)
            {
                var passage = antenna.PassageOf(other, window.Radio);
                var (arrival, chains) = (antenna.ArrivalOf(passage, window), antenna.Chains.Between(passage, window));
                var phasors = _phasors.Of(chains, arrival);
                var (added, scattered) = _preambles.Add(antenna.RaysOf(passage, window), arrival, chains, phasors, default);
                symbols -= added;
                asNoise += scattered;
            }

            asNoise += power * Math.Max(0, symbols) / Format.AccumulatedSymbols;
        }

        return asNoise;
    }

    /// <summary>How many of some symbols of the preamble a transmission overlaps.</summary>
    private double SymbolsDuring(Transmission other, in Window window, int from, int until) =>
        Math.Clamp(antenna.IndexOf(other.End, window) / Format.SymbolLength, from, until)
            - Math.Clamp(antenna.IndexOf(other.Start, window) / Format.SymbolLength, from, until);
}
