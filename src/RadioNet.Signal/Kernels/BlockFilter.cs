using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace RadioNet.Signal.Kernels;

/// <summary>
/// A filter whose taps move in a straight line from one set to another, and are held over each block of outputs:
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
    private readonly Samples _startResponse = Samples.Aligned(Size), _endResponse = Samples.Aligned(Size);
    private readonly Scratch _output = new(), _taps = new(), _spectra = new();

    /// <summary>What to multiply the transform of 64 samples by, for its inverse to start with a block of their output.</summary>
    public static void ResponseOf(Samples taps, Fourier64 fourier, Samples response)
    {
        response.Clear();
        taps.CopyTo(response);
        var bins = new SampleLanes(response, 0, Size);
        fourier.Inverse(bins, bins);
        for (var k = 0; k < Size; k += ComplexLanes.Count)
        {
            bins[k] *= Vector256.Create(1f / Size);
        }
    }

    /// <summary>The output, which lasts until the next call.</summary>
    /// <param name="input">See <see cref="Overhang"/>.</param>
    /// <param name="startTaps">The taps at the first output; at least eight.</param>
    /// <param name="endTaps">As many, just after the last output.</param>
    /// <param name="length">The number of outputs.</param>
    /// <param name="block">How many outputs share their taps, up to <see cref="Correlation.Block"/>.</param>
    public Samples Apply(Samples input, Samples startTaps, Samples endTaps, int length, int block)
    {
        var output = _output.Take(length + Overhang);
        var (first, count) = UsedPart(startTaps, endTaps);
        if (block == Correlation.Block && count is >= FewestTransformedTaps and <= MostTransformedTaps)
        {
            ResponseOf(startTaps.Slice(first, count), _fourier, _startResponse);
            ResponseOf(endTaps.Slice(first, count), _fourier, _endResponse);
            OverlapAndSave(input.Slice(first, length + Overhang), length, output);
            return output.Slice(0, length);
        }

        var taps = _taps.Take(startTaps.Length);
        for (var m = 0; m < length; m += block)
        {
            var share = ShareAt(m, block, length);
            Interpolate(startTaps.I, endTaps.I, share, taps.I);
            Interpolate(startTaps.Q, endTaps.Q, share, taps.Q);
            Correlation.Slide(taps, input, m, output);
        }

        return output.Slice(0, length);
    }

    /// <summary>How far the taps have moved in the middle of the block that starts at an output.</summary>
    private static float ShareAt(int start, int block, int length) => (start + ((Math.Min(block, length - start) - 1) / 2f)) / length;

    /// <summary>What is left without the taps at either end that are zero throughout.</summary>
    private static (int First, int Count) UsedPart(Samples startTaps, Samples endTaps)
    {
        int first = 0, end = startTaps.Length;
        while (first < end && startTaps[first] == 0 && endTaps[first] == 0)
        {
            first++;
        }

        while (first < end && startTaps[end - 1] == 0 && endTaps[end - 1] == 0)
        {
            end--;
        }

        return (first, end - first);
    }

    private static void Interpolate(ReadOnlySpan<float> from, ReadOnlySpan<float> to, float share, Span<float> result)
    {
        // The last vector overlaps the one before it.
        for (var next = 0; next < result.Length; next += ComplexLanes.Count)
        {
            var t = Math.Min(next, result.Length - ComplexLanes.Count);
            var start = Vector256.Create(from[t..]);
            Vector256.FusedMultiplyAdd(Vector256.Create(to[t..]) - start, Vector256.Create(share), start).CopyTo(result[t..]);
        }
    }

    // In three passes, so that no step waits for the one before it.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void OverlapAndSave(Samples input, int length, Samples output)
    {
        SampleLanes from = new(input, 0, length + Size), to = new(output, 0, length + Size);
        SampleLanes start = new(_startResponse, 0, Size), end = new(_endResponse, 0, Size);
        var spectra = new SampleLanes(_spectra.Take((2 * length) + Size), 0, (2 * length) + Size);
        for (var m = 0; m < length; m += Correlation.Block)
        {
            _fourier.Forward(from.From(m), spectra.From(2 * m));
        }

        for (var m = 0; m < length; m += Correlation.Block)
        {
            var share = Vector256.Create(ShareAt(m, Correlation.Block, length));
            var spectrum = spectra.From(2 * m);
            for (nint k = 0; k < Size; k += ComplexLanes.Count)
            {
                var response = start[k];
                spectrum[k] *= response.Plus(end[k] - response, share);
            }
        }

        // The second half of each inverse has wrapped round, and the next block overwrites it.
        for (var m = 0; m < length; m += Correlation.Block)
        {
            _fourier.Inverse(spectra.From(2 * m), to.From(m));
        }
    }
}
