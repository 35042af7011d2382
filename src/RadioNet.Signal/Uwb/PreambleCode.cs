using System.Numerics;
using RadioNet.Signal.Kernels;

namespace RadioNet.Signal.Uwb;

/// <summary>A ternary code of 802.15.4 whose periodic autocorrelation has no sidelobes.</summary>
internal sealed class PreambleCode
{
    private readonly sbyte[] _elements;

    private PreambleCode(string elements, int spacing)
    {
        _elements = [.. elements.Select(element => (sbyte)(element == '+' ? 1 : element == '-' ? -1 : 0))];
        Spacing = spacing;
        Pulses = _elements.Count(element => element != 0);
    }

    /// <summary>Code 3, for a mean pulse rate of 16 MHz.</summary>
    public static PreambleCode Short { get; } = new("-+0++000-+-++00++0+00-0000-0+0-", spacing: 16);

    /// <summary>Code 9, for 64 MHz.</summary>
    public static PreambleCode Long { get; } = new(
        "+00+000-0--00--+0+0+00-+-++0+0000++-000+00-00--0-+0+0--0-+++0++0"
            + "00+-0+00-0++-0+++00-+00+0+0-0++-+--+000000+00000-+0000-0-000--+",
        spacing: 4);

    public ReadOnlySpan<sbyte> Elements => _elements;

    /// <summary>The chips from one element to the next.</summary>
    public int Spacing { get; }

    /// <summary>The elements that are not zero.</summary>
    public int Pulses { get; }

    public int Chips => _elements.Length * Spacing;

    /// <summary>Adds a copy of some samples to a symbol for each pulse, with the pulse's sign.</summary>
    /// <param name="source">What to copy.</param>
    /// <param name="gain">On every copy.</param>
    /// <param name="direction">1 convolves with the code, and -1 correlates with it.</param>
    /// <param name="symbol">One period.</param>
    public void Spread(Samples source, Complex gain, int direction, Samples symbol)
    {
        for (var index = 0; index < _elements.Length; index++)
        {
            if (_elements[index] != 0)
            {
                Periodic.Add(source, gain * _elements[index], direction * index * Spacing * HrpFormat.SamplesPerChip, symbol);
            }
        }
    }
}
