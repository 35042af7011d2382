using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace RadioNet.Signal.Kernels;

/// <summary>
/// A filter whose taps move in a straight line, and are held over each block of outputs:
/// output[m] = Σ taps[t] · input[m + t]. An instance reuses its storage, so keep one per thread.
/// </summary>
internal sealed class BlockFilter
{
    /// <summary>The input must be longer than the output by this and the number of taps.</summary>
    public const int Overhang = Fourier64.Size;

    /// <summary>With more taps, a transform of 64 samples no longer gives a whole block.</summary>
    public const int MostTransformedTaps = Fourier64.Size - Correlation.Block + 1;

    // Fewer are quicker to sum directly.
    private const int FewestTransformedTaps = 16;

    private const int Size = Fourier64.Size;

    private readonly Fourier64 _fourier = new();
    private readonly Samples _response = Samples.Aligned(Size), _responseSlope = Samples.Aligned(Size);
    private readonly Scratch _output = new(), _held = new(), _spectra = new();

    /// <summary>What to multiply the transform of 64 samples by, for its inverse to start with a block of their output.</summary>
    public static void ResponseOf(in Samples taps, Fourier64 fourier, in Samples response)
    {
        response.Clear();
        taps.CopyTo(response);
        var bins = response.Lanes(0, Size);
        fourier.Inverse(bins, bins);
        for (var k = 0; k < Size; k += ComplexLanes.Count)
        {
            bins[k] *= Vector256.Create(1f / Size);
        }
    }

    /// <summary>The index halfway between the first of some outputs and the last.</summary>
    public static double MiddleOf(int length) => (length - 1) / 2.0;

    /// <summary>The output, which lasts until the next call.</summary>
    /// <param name="input">See <see cref="Overhang"/>.</param>
    /// <param name="taps">The taps at the middle output; at least eight.</param>
    /// <param name="slopes">As many.</param>
    /// <param name="pace">From one output to the next, the taps grow by this times their slopes.</param>
    /// <param name="length">The number of outputs.</param>
    /// <param name="block">How many outputs share their taps, up to <see cref="Correlation.Block"/>.</param>
    public Samples Apply(in Samples input, in Samples taps, in Samples slopes, double pace, int length, int block)
    {
        var output = _output.Take(length + Overhang);
        var (first, count) = UsedPart(taps, slopes);
        if (block == Correlation.Block && count is >= FewestTransformedTaps and <= MostTransformedTaps)
        {
            ResponseOf(taps.Slice(first, count), _fourier, _response);
            ResponseOf(slopes.Slice(first, count), _fourier, _responseSlope);
            OverlapAndSave(input.Slice(first, length + Overhang), pace, length, output);
            return output.Slice(0, length);
        }

        var held = _held.Take(taps.Length);
        for (var m = 0; m < length; m += block)
        {
            Move(taps, slopes, GrowthAt(m, block, length, pace), held);
            Correlation.Slide(held, input, m, output);
        }

        return output.Slice(0, length);
    }

    /// <summary>The multiple of their slopes that the taps have gained halfway through a block.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> GrowthAt(int start, int block, int length, double pace) =>
        Vector256.Create((float)(pace * (start + MiddleOf(Math.Min(block, length - start)) - MiddleOf(length))));

    /// <summary>What is left without the taps at either end that are zero throughout.</summary>
    private static (int First, int Count) UsedPart(in Samples taps, in Samples slopes)
    {
        int first = 0, end = taps.Length;
        while (first < end && taps[first] == 0 && slopes[first] == 0)
        {
            first++;
        }

        while (first < end && taps[end - 1] == 0 && slopes[end - 1] == 0)
        {
            end--;
        }

        return (first, end - first);
    }

    private static void Move(in Samples taps, in Samples slopes, Vector256<float> growth, in Samples moved)
    {
        // The last vector overlaps the one before it.
        var length = Math.Max(taps.Length, ComplexLanes.Count);
        SampleLanes from = taps.Lanes(0, length), along = slopes.Lanes(0, length), to = moved.Lanes(0, length);
        for (var next = 0; next < length; next += ComplexLanes.Count)
        {
            var t = Math.Min(next, length - ComplexLanes.Count);
            to[t] = from[t].Plus(along[t], growth);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void OverlapAndSave(in Samples input, double pace, int length, in Samples output)
    {
        SampleLanes from = input.Lanes(0, length + Size), to = output.Lanes(0, length + Size);
        var room = (2 * length) + Size;
        var spectra = _spectra.Take(room).Lanes(0, room);
        var blocks = (length + Correlation.Block - 1) / Correlation.Block;
        _fourier.Forward(from, Correlation.Block, spectra, Size, blocks);
        for (var m = 0; m < length; m += Correlation.Block)
        {
            Weigh(spectra.From(2 * m), GrowthAt(m, Correlation.Block, length, pace));
        }

        // The second half of each inverse has wrapped round, and the next block overwrites it.
        _fourier.Inverse(spectra, Size, to, Correlation.Block, blocks);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Weigh(SampleLanes spectrum, Vector256<float> growth)
    {
        SampleLanes response = _response.Lanes(0, Size), slope = _responseSlope.Lanes(0, Size);
        for (nint k = 0; k < Size; k += ComplexLanes.Count)
        {
            spectrum[k] *= response[k].Plus(slope[k], growth);
        }
    }
}
