using System.Numerics;
using System.Runtime.CompilerServices;
using RadioNet.Signal.Kernels;
using static RadioNet.Signal.Oqpsk.OqpskFrame;

namespace RadioNet.Signal.Oqpsk;

/// <summary>Times a frame to the sample, by one correlation with its preamble and delimiter.</summary>
internal sealed class SyncFit(ChipFilter filter, Despreader despreader)
{
    /// <summary>
    /// The correlation's least power over that of the wrong sequences. Noise of any colour gives 1 on average, and passes with a
    /// chance of about e^-40 at each time and offset. A frame at -2 dB in 2 MHz gives 120.
    /// </summary>
    private const double LeastContrast = 50;

    private readonly Samples[] _symbols =
        [.. SyncPattern.ToArray().Select(symbol => Chips.Impulses(symbol, filter.SamplesPerChip))];

    private readonly Complex[] _sums = new Complex[SyncSymbols];

    /// <summary>How far from the rough start the answer may lie.</summary>
    public int Reach => filter.SamplesPerChip;

    /// <summary>The best start near a rough one, and the correlation's power there. Null if it might be noise.</summary>
    public (int Start, double Power)? Refine(int rough)
    {
        var wrongPower = 0.0;
        for (var index = 0; index < SyncSymbols; index++)
        {
            despreader.Correlate(filter, rough + (index * filter.SymbolLength));
            _sums[index] = despreader.Sum(SyncPattern[index]);
            wrongPower += despreader.PowerBeside(SyncPattern[index]);
        }

        var turn = UnitCircle.At(-CarrierFit.RadiansPerValue(_sums));
        var start = rough;
        var power = PowerAt(rough, turn);
        for (var step = -1; step <= 1 && start == rough; step += 2)
        {
            while (Math.Abs(start - rough) < Reach && PowerAt(start + step, turn) is var next && next > power)
            {
                start += step;
                power = next;
            }
        }

        return power > LeastContrast * wrongPower / (Chips.SymbolCount - 1) ? (start, power) : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double PowerAt(int start, Complex turn)
    {
        var length = filter.SymbolLength;
        var sum = default(ComplexLanes);
        var phasor = Complex.One;
        for (var index = 0; index < SyncSymbols; index++, phasor = phasor.Times(turn))
        {
            SampleLanes sent = _symbols[index].Lanes(0, length), heard = filter.Symbol(start + (index * length)).Lanes(0, length);
            var symbol = default(ComplexLanes);
            for (nint m = 0; m < length; m += ComplexLanes.Count)
            {
                symbol += sent[m].ConjugateTimes(heard[m]);
            }

            sum += symbol * ComplexLanes.Repeat(phasor);
        }

        return sum.Sum().Power();
    }
}
