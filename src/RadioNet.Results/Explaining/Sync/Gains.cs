namespace RadioNet.Results.Explaining.Sync;

/// <summary>
/// How a servo answered one innovation: a measurement less what it had predicted. A servo is linear in its measurements, so the
/// same gains, applied to each strand's share of the innovation, say how much of that strand it now holds.
/// </summary>
/// <param name="Offset">The share by which it stepped the time.</param>
/// <param name="Rate">By how much it changed the rate, for each nanosecond of the innovation.</param>
/// <param name="EarlierRate">The same for the innovation before, whose correction a slewing servo now takes back.</param>
internal readonly record struct Gains(double Offset, double Rate, double EarlierRate = 0)
{
    // Beyond these an alpha-beta filter rings, and the strands would grow while their sum stayed small.
    private const double MostRateGain = 1.3;
    private const double MostRateOverOffsetGain = 2;

    /// <summary>Read from a correction. What a stable filter could not have done is left to <see cref="Strand.Servo"/>.</summary>
    /// <param name="innovation">In nanoseconds.</param>
    /// <param name="step">Of the time, in nanoseconds.</param>
    /// <param name="rateStep">In nanoseconds a second.</param>
    /// <param name="seconds">Since the correction before.</param>
    public static Gains Seen(double innovation, double step, double rateStep, double seconds)
    {
        if (innovation == 0 || double.IsNaN(step + innovation))
        {
            return default;
        }

        var offset = Math.Clamp(step / innovation, 0, 1);
        var mostRate = seconds > 0 ? Math.Min(MostRateGain, MostRateOverOffsetGain * offset) / seconds : 0;
        return new Gains(offset, Math.Clamp(rateStep / innovation, 0, mostRate));
    }

    public void Apply(ref Ledger ledger, in Strands innovation)
    {
        ledger.Offsets.Add(innovation, Offset);
        ledger.Rates.Add(innovation, Rate);
    }
}
