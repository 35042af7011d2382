using System.Numerics;
using RadioNet.Signal.Channels;
using RadioNet.Signal.Impairments;
using RadioNet.Signal.Kernels;

namespace RadioNet.Signal.Uwb;

/// <summary>What two oscillators' phase noise does to each symbol of a preamble: the mean of e^{jφ} over it.</summary>
internal sealed class SymbolPhasors(HrpFormat format)
{
    // The phase is read twice in its correlation time, but from 4 to 64 times a symbol.
    private const int FinestLevel = 4;
    private const int CoarsestLevel = 8;

    private readonly Complex[] _phasors = new Complex[format.PreambleSymbols];
    private double[] _sent = [], _received = [];

    /// <summary>Empty if both oscillators are clean. They last until the next call.</summary>
    public ReadOnlySpan<Complex> Of(in LinkChains chains, in Arrival arrival)
    {
        var (sender, receiver) = (chains.Sender?.Oscillator, chains.Receiver?.Oscillator);
        if (sender is null && receiver is null)
        {
            return [];
        }

        var shortest = Math.Min(sender?.CorrelationTime ?? double.MaxValue, receiver?.CorrelationTime ?? double.MaxValue);
        var level = Math.Clamp(PhaseNoise.LevelWithin(shortest / 2), FinestLevel, CoarsestLevel);
        var sentStart = Read(sender, chains.FirstSent, 1, level, ref _sent);
        var receivedStart = Read(receiver, chains.FirstReceived + (long)arrival.Index, arrival.RateRatio, level, ref _received);
        var points = (format.SymbolLength >> level) + 1;
        for (var symbol = 0; symbol < _phasors.Length; symbol++)
        {
            var sum = Complex.Zero;
            for (var point = 0; point < points; point++)
            {
                var sample = (symbol + ((point + 0.5) / points)) * format.SymbolLength;
                var up = _sent[(sentStart + (int)sample) >> level];
                var down = _received[(receivedStart + (int)(sample * arrival.RateRatio)) >> level];
                sum += UnitCircle.At(up - down);
            }

            _phasors[symbol] = sum / points;
        }

        return _phasors;
    }

    /// <summary>Fills in an oscillator's phases over the preamble.</summary>
    /// <returns>What to add to a sample's place in the preamble, so that a shift by the level finds the nearest phase.</returns>
    private int Read(PhaseNoise? oscillator, long first, double rateRatio, int level, ref double[] radians)
    {
        var count = ((int)(format.MarkerSample * rateRatio) >> level) + 1;
        radians = radians.Length < count ? new double[count] : radians;
        radians.AsSpan(0, count).Clear();
        oscillator?.Write(first >> level, level, radians.AsSpan(0, count));
        return (int)(first & ((1 << level) - 1)) + (1 << (level - 1));
    }
}
