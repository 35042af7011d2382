using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using RadioNet.Signal.Kernels;

namespace RadioNet.Signal.Oqpsk;

/// <summary>A stretch of a buffer with a carrier offset taken out, through the filter matched to a chip's pulse.</summary>
internal sealed class ChipFilter(int samplesPerChip)
{
    private const int Pair = 2 * ComplexLanes.Count;

    private readonly Scratch _input = new(), _output = new();
    private readonly float[] _taps = [.. Chips.Pulse(samplesPerChip).I];
    private Samples _centred, _filtered;
    private int _first;

    public int SamplesPerChip { get; } = samplesPerChip;

    public int SymbolLength => Chips.PerSymbol * SamplesPerChip;

    /// <summary>Takes in a stretch, which may overhang the buffer. Later indices are still the buffer's.</summary>
    public void Load(Samples samples, int first, int length, double turnsPerSymbol)
    {
        _first = first;
        _centred = _input.Excerpt(samples, first, length + Pair + _taps.Length);
        _filtered = _output.Take(length + Pair);
        Rotation.Apply(_centred, Complex.One, -Math.Tau * turnsPerSymbol / SymbolLength, _centred);
        Filter(_centred.Lanes(0, _centred.Length), _taps, length, _filtered.Lanes(0, _filtered.Length));
    }

    /// <summary>The samples before the filter.</summary>
    public Samples Centred(int start, int length) => _centred.Slice(start - _first, length);

    /// <summary>The output for a symbol that starts at an index. Chip n is at n · <see cref="SamplesPerChip"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Samples Symbol(int start) => _filtered.Slice(start - _first, SymbolLength);

    // The taps are real, and the first is zero.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Filter(SampleLanes input, float[] taps, int length, SampleLanes output)
    {
        for (nint m = 0; m < length; m += Pair)
        {
            ComplexLanes early = default, late = default;
            for (var t = 1; t < taps.Length; t++)
            {
                var tap = Vector256.Create(taps[t]);
                early = early.Plus(input[m + t], tap);
                late = late.Plus(input[m + t + ComplexLanes.Count], tap);
            }

            output[m] = early;
            output[m + ComplexLanes.Count] = late;
        }
    }
}
