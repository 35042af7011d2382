using RadioNet.Protocols;
using RadioNet.Signal;
using RadioNet.Signal.Kernels;
using RadioNet.Signal.Ofdm;
using RadioNet.World.Mac;
using RadioNet.World.Phys;

namespace RadioNet.World.Radios;

/// <summary>Refuses samples at the call that sends them, where they would otherwise fail later in some other radio.</summary>
internal static class SampleRules
{
    /// <summary>134 MB for each antenna.</summary>
    private const int MostSamples = 1 << 24;

    /// <summary>1.4 s of air at 6 Mb/s. A frame's samples must stay countable in an int at every PHY's rate.</summary>
    private const int MostTrailerBytes = 1 << 20;

    /// <summary>
    /// The medium senses, spoils and charges every transmission at the radio's transmit power, so a louder one would gain for
    /// free. The margin, 1 dB, is for rounding and for the ringing of filters.
    /// </summary>
    private const double MostPower = 1.26;

    public static void Require(in Attachment attachment, Datasheet datasheet)
    {
        RequireTrailer(attachment.Trailer.Length, nameof(attachment));
        var most = datasheet.Phy == Phy.Ieee80211a ? Sounding.MaxSymbols : 0;
        if (attachment.SoundingSymbols < 0 || attachment.SoundingSymbols > most)
        {
            throw new ArgumentException(
                $"A frame of this PHY has from 0 to {most} sounding symbols, not {attachment.SoundingSymbols}.",
                nameof(attachment));
        }

        var subcarriers = attachment.Subcarriers.Span;
        if (!subcarriers.IsEmpty && subcarriers.Length != attachment.SoundingSymbols * Numerology.SubcarrierCount)
        {
            throw new ArgumentException(
                $"{attachment.SoundingSymbols} sounding symbols have {Numerology.SubcarrierCount} subcarriers each, "
                + $"but {subcarriers.Length} values are attached.",
                nameof(attachment));
        }

        RequirePower(subcarriers.IsEmpty ? 0 : subcarriers.MeanPower(), nameof(attachment));
    }

    public static void RequireTrailer(int length, string name)
    {
        if (length > MostTrailerBytes)
        {
            throw new ArgumentException($"A trailer has at most {MostTrailerBytes} bytes, not {length}.", name);
        }
    }

    public static void RequireFit(Frame frame, IPhy phy)
    {
        if (phy.BytesOf(frame) - phy.MostBytes is > 0 and var excess)
        {
            throw new ArgumentException($"This frame holds a message of at most {frame.Size - excess} bytes, not {frame.Size}.");
        }
    }

    public static void Require(Samples waveform)
    {
        RequireLength(waveform.Length);
        RequirePower(Correlation.Energy(waveform) / waveform.Length, nameof(waveform));
    }

    public static void RequireLength(int length)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(length, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(length, MostSamples);
    }

    private static void RequirePower(double meanPower, string name)
    {
        if (!(meanPower <= MostPower))
        {
            throw new ArgumentException(
                FormattableString.Invariant($"The mean power is {meanPower:G3}; scale it to one, the radio's transmit power."),
                name);
        }
    }
}
