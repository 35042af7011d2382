using RadioNet.Core;

namespace RadioNet.Protocols.Ranging.Uwb;

/// <summary>
/// What a radio knows of its own antenna delay. Only the sum of its transmit and receive delays shows in a range.
/// </summary>
internal sealed class OwnDelay(IRadio radio, RangingSettings settings)
{
    /// <summary>What the radio adds to each of its ranges, which is the flight of half that sum.</summary>
    public Measured Metres { get; private set; } = new(0, Math.Pow(Length.FlownIn(settings.FrontEndTolerance).Metres / 2, 2));

    public void Set(Measured metres)
    {
        const double SecondsPerMetre = 2 / Length.SpeedOfLight;
        Metres = metres;
        radio.Report(new DelayEstimate(metres.Value * SecondsPerMetre, metres.Variance * SecondsPerMetre * SecondsPerMetre));
    }
}
