using RadioNet.Core;
using RadioNet.Protocols;
using RadioNet.Scenarios.Model;

namespace RadioNet.World.Mac;

/// <summary>The distributed coordination function's constants for OFDM: IEEE 802.11a-1999, table 93.</summary>
internal readonly record struct DcfTiming(Duration Slot, Duration Sifs)
{
    public const int SmallestWindow = 15;
    public const int LargestWindow = 1023;
    public const int AckBytes = 14;

    /// <summary>The MAC header (24), the LLC/SNAP header (8) and the check sequence (4).</summary>
    public const int HeaderBytes = 36;

    private const double FullRateHertz = 20e6;

    /// <summary>How long a receiver takes to notice that a frame has begun or ended, on a channel of any width.</summary>
    public static Duration Sensing => Microseconds(4);

    /// <summary>From the decision to send to the first sample.</summary>
    public static Duration Turnaround => Microseconds(2);

    public Duration Difs => Sifs + Slot + Slot;

    /// <summary>
    /// Slot and SIFS are 9 and 16 µs at 20 MHz, 13 and 32 at 10 MHz, and 21 and 64 at 5 MHz: the SIFS and 4 µs of the slot
    /// stretch with the symbols. Other narrow channels follow that rule, and wider ones and other PHYs keep 9 and 16.
    /// </summary>
    public static DcfTiming Of(RadioSettings radio)
    {
        var stretch = radio.Phy == Phy.Ieee80211a ? Math.Max(1, FullRateHertz / radio.SampleRate.Hertz) : 1;
        return new DcfTiming(Microseconds(5) + (Microseconds(4) * stretch), Microseconds(16) * stretch);
    }

    /// <summary>When receivers notice the acknowledgement of a frame.</summary>
    public TrueTime AckOnsetAfter(TrueTime frameEnd) => frameEnd + Sifs + Sensing;

    private static Duration Microseconds(long count) => new(count * 1_000_000);
}
