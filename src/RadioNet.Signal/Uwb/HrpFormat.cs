using RadioNet.Core;

namespace RadioNet.Signal.Uwb;

/// <summary>The shape of a frame of 802.15.4's HRP UWB PHY, in samples at two a chip.</summary>
/// <param name="Code">The preamble's.</param>
/// <param name="PreambleSymbols">How often it is repeated ahead of the delimiter.</param>
/// <param name="ChipsPerBit">The length of a data symbol: 4,096, 512 or 64.</param>
internal sealed record HrpFormat(PreambleCode Code, int PreambleSymbols, int ChipsPerBit)
{
    public const int SamplesPerChip = 2;
    public const int MostBytes = 127;

    private const int HeaderSymbols = 21;
    private const int LeastChipsPerHeaderSymbol = 512;

    // Reed-Solomon parity, for each block of data bits or part of one.
    private const int ParityBits = 48;
    private const int BlockBits = 330;

    // Assumed: two looks of eight symbols find the preamble and set the gain.
    private const int UsualAcquisitionSymbols = 16;

    public static Frequency SampleRate => new(998.4e6);

    /// <summary>In whole preamble symbols.</summary>
    public static ReadOnlySpan<sbyte> Delimiter => [0, 1, 0, -1, 1, 0, 0, -1];

    public int SymbolLength => Code.Chips * SamplesPerChip;

    /// <summary>The offset that turns the carrier by half a cycle in a preamble symbol.</summary>
    public Frequency CarrierOffsetRange => new(SampleRate.Hertz / SymbolLength / 2);

    /// <summary>The first symbols of a preamble, which pass before the receiver starts to accumulate.</summary>
    public int AcquisitionSymbols => Math.Min(UsualAcquisitionSymbols, PreambleSymbols / 2);

    public int AccumulatedSymbols => PreambleSymbols - AcquisitionSymbols;

    /// <summary>The header's first pulse, which stamps stand for.</summary>
    public int MarkerSample => (PreambleSymbols + Delimiter.Length) * SymbolLength;

    public int HeaderSymbolLength => Math.Max(LeastChipsPerHeaderSymbol, ChipsPerBit) * SamplesPerChip;

    public int DataSample => MarkerSample + (HeaderSymbols * HeaderSymbolLength);

    public int DataSymbolLength => ChipsPerBit * SamplesPerChip;

    public double BitsPerSecond => SampleRate.Hertz / DataSymbolLength * BlockBits / (BlockBits + ParityBits);

    /// <summary>Of a whole frame.</summary>
    public int LengthWith(int bytes)
    {
        var bits = 8 * bytes;
        return DataSample + ((bits + (ParityBits * ((bits + BlockBits - 1) / BlockBits))) * DataSymbolLength);
    }
}
