using RadioNet.Protocols;
using RadioNet.Protocols.Localization;
using RadioNet.Protocols.Ranging;
using RadioNet.Protocols.Ranging.Uwb;

namespace RadioNet.World.Surveys;

/// <summary>What UWB ranging asks of the medium and of the hosts.</summary>
internal sealed class UwbWorkload(Site site, RangingSettings ranging, double meanDegree)
{
    /// <summary>Each anchor that hears a blink passes it on, in a beacon with some four others.</summary>
    private const double FramesPerArrival = 0.25;

    private readonly LocalizationSettings? _localization = site.Scenario.Localization;

    /// <summary>Per radio and second.</summary>
    public double Frames => InitiatorShare / ranging.Interval.Seconds * (site.Scenario.TagsBlink
        ? 1 + (Responders * FramesPerArrival)
        : (IsDoubleSided ? 2 : 1) * (1 + Responders));

    /// <summary>The share of time that they fill around a typical radio.</summary>
    public double Load => (1 + meanDegree) * Frames * Timing.Slot.Seconds;

    private ExchangeTiming Timing => UwbRanging.TimingOf(site.Datasheets.Of(site.Scenario.Radio), _localization);

    private bool IsDoubleSided => ranging.Method is null or RangingMethod.DoubleSided;

    private double AnchorShare => (double?)_localization?.Anchors.Count / site.Count ?? 0;

    private double InitiatorShare => (double?)ranging.Initiators?.Count / site.Count ?? 1 - AnchorShare;

    private double Responders => Math.Min(
        ranging.Neighbours,
        _localization?.Method is LocalizationMethod.Multilateration or LocalizationMethod.Tdoa
            ? (1 + meanDegree) * AnchorShare
            : meanDegree);

    /// <summary>Null unless these are UWB radios that range.</summary>
    public static UwbWorkload? Of(Site site, double meanDegree) =>
        site.Scenario is { Radio.Phy: Phy.Ieee802154Hrp, Ranging: { } ranging } ? new(site, ranging, meanDegree) : null;

    public IEnumerable<string> Warnings()
    {
        var shortest = Timing.ShortestReplyDelay((int)Math.Ceiling(Responders));
        foreach (var (key, given, least) in new[]
        {
            ("reply_delay", ranging.ReplyDelay, shortest), ("final_delay", ranging.FinalDelay, Timing.ShortestFinalDelay),
        })
        {
            if (given < least)
            {
                yield return FormattableString.Invariant(
                    $"A ranging.{key} of {given} is less than the {least.Seconds * 1e3:0.00} ms that the hosts may need: ")
                    + "an exchange is lost whenever one is late. Lengthen it, or shorten radio.delays.";
            }
        }
    }
}
