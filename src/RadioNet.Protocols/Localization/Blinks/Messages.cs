using System.Runtime.InteropServices;

namespace RadioNet.Protocols.Localization.Blinks;

/// <summary>All that a tag ever sends.</summary>
/// <param name="Number">Counts its blinks, and wraps.</param>
/// <param name="IsMobile">Whether it is of the kind that is carried about.</param>
internal readonly record struct Blink(byte Number, bool IsMobile);

/// <summary>
/// An anchor's beacon, by which the others follow its clock. Its trailer is a list of <see cref="HeardBlink"/>.
/// </summary>
/// <param name="Delay">What the anchor's antenna delay adds to a range, as far as it knows, in metres.</param>
/// <param name="DelayVariance">In m².</param>
internal readonly record struct AnchorBeacon(float Delay, float DelayVariance);

/// <summary>A blink's arrival at one anchor.</summary>
/// <param name="Arrived">In that anchor's wrapped ticks.</param>
/// <param name="Tag">Who blinked.</param>
/// <param name="Blink">What it sent.</param>
/// <param name="Deviation">Of the stamp, in metres.</param>
/// <param name="Bid">In dB. The anchor with the highest works out the tag's position.</param>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal readonly record struct HeardBlink(long Arrived, RadioAddress Tag, Blink Blink, Half Deviation, sbyte Bid);
