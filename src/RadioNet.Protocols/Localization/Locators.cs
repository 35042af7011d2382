using RadioNet.Core;
using RadioNet.Protocols.Ranging;
using RadioNet.Protocols.Uplink;
using RadioNet.Signal.Positioning;

namespace RadioNet.Protocols.Localization;

/// <summary>Gives each radio its part in localization.</summary>
/// <param name="settings">The scenario's.</param>
/// <param name="isMobile">Whether a radio is of the kind that is carried about, which its installer knows.</param>
internal sealed class Locators(LocalizationSettings settings, Func<RadioAddress, bool> isMobile)
{
    /// <summary>The layer above ranging, for <c>multilateration</c> and <c>cooperative</c>; null for <c>tdoa</c>.</summary>
    public IRangeUser? AboveRanging(ISoftwareRadio radio, RangingSettings ranging)
    {
        if (settings.Method == LocalizationMethod.Tdoa)
        {
            return null;
        }

        if (radio.SurveyedPosition is { } surveyed && settings.Anchors.Contains(radio.Address))
        {
            return new Anchor(surveyed);
        }

        return isMobile(radio.Address)
            ? new MovingLocator(radio, settings, ranging)
            : new StandingLocator(radio, settings, ranging.Interval);
    }

    /// <summary>With <c>tdoa</c>, what a base station does with the arrivals that it measures.</summary>
    public static Action<UplinkArrival> AboveUplink(ISoftwareRadio station) => new ArrivalRelay(station).Add;

    /// <summary>With <c>tdoa</c>, the users' part.</summary>
    public IProtocol ForUplinkUsers(UplinkSettings uplink) => new SoftwareProtocol(radio =>
    {
        if (radio.SurveyedPosition is null)
        {
            _ = new TdoaLocator(radio, settings, uplink, isMobile(radio.Address));
        }
    });

    private sealed class Anchor(Point surveyed) : IRangeUser
    {
        public event Action? Changed
        {
            add { }
            remove { }
        }

        public Whereabouts Whereabouts { get; } = new(Standing.Anchor, new PositionFix(surveyed, default));

        public void OnRange(RangeEstimate range, in Whereabouts peer, ReadOnlyMemory<byte> trailer)
        {
        }
    }
}
