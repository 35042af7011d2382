using RadioNet.Core;
using RadioNet.Protocols.Ranging;
using RadioNet.Protocols.Uplink;
using RadioNet.Signal.Positioning;

namespace RadioNet.Protocols.Localization;

/// <summary>Gives each radio its part in localization.</summary>
internal sealed class Locators(LocalizationSettings settings)
{
    /// <summary>The layer above ranging, for <c>multilateration</c> and <c>cooperative</c>; else null.</summary>
    public IRangeUser? AboveRanging(IRadio radio, RangingSettings ranging)
    {
        if (!settings.UsesRanges)
        {
            return null;
        }

        if (radio.SurveyedPosition is { } surveyed && settings.Anchors.Contains(radio.Address))
        {
            return new Anchor(surveyed);
        }

        return radio.IsMobile
            ? new MovingLocator(radio, settings, ranging)
            : new StandingLocator(radio, settings, ranging.Interval);
    }

    public static IRangeUser AnchorAt(Point surveyed) => new Anchor(surveyed);

    /// <summary>With <c>tdoa</c>, what a base station does with the arrivals that it measures.</summary>
    public static Action<UplinkArrival> AboveUplink(IRadio station) => new ArrivalRelay(station).Add;

    /// <summary>With <c>tdoa</c>, the users' part.</summary>
    public IProtocol ForUplinkUsers(UplinkSettings uplink) => new StartedProtocol(radio =>
    {
        if (radio.SurveyedPosition is null)
        {
            _ = new TdoaLocator(radio, settings, uplink);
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
