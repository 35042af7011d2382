using RadioNet.Core;
using RadioNet.Signal.Positioning;

namespace RadioNet.Protocols.Localization.Blinks;

/// <summary>When a blink reached one anchor, on the clock of the anchor that holds this.</summary>
/// <param name="Anchor">Who heard it.</param>
/// <param name="At">A reading near the arrival.</param>
/// <param name="Observation">Where the anchor stands, and how many metres of flight after that reading the blink came.</param>
internal readonly record struct BlinkArrival(RadioAddress Anchor, LocalTime At, RangeObservation Observation);

/// <summary>
/// What one anchor knows of one tag. All anchors see the same bids, and the one with the highest gathers each blink's arrivals
/// and locates the tag. If it falls silent, its bid lapses and the next takes over.
/// </summary>
internal sealed class TagWatch(IRadio radio, RadioAddress tag, LocalizationSettings settings, Duration interval)
{
    /// <summary>In dB. It keeps a tag between two anchors from changing hands at every blink.</summary>
    private const int HoldersAdvantage = 6;

    /// <summary>Every anchor has had its turn to speak by then.</summary>
    private static readonly Duration GatheringTime = TdoaAnchor.LongestBeaconGap * 1.1;

    private readonly Duration _bidLife = (interval * 3.5) + GatheringTime;
    private readonly Dictionary<RadioAddress, (sbyte Bid, LocalTime At)> _bids = [];
    private readonly Dictionary<Blink, List<BlinkArrival>> _gathering = [];
    private TagTrack? _track;

    /// <summary>Null if no anchor has heard the tag lately.</summary>
    private RadioAddress? Holder => _bids.Where(bid => radio.Now - bid.Value.At < _bidLife)
        .OrderByDescending(bid => (bid.Value.Bid, bid.Key.Index)).Select(bid => (RadioAddress?)bid.Key).FirstOrDefault();

    public sbyte BidAt(Decibels snr) => sbyte.CreateSaturating(Math.Round(snr.Value) + (_track is null ? 0 : HoldersAdvantage));

    public void Add(HeardBlink heard, BlinkArrival arrival)
    {
        _bids[arrival.Anchor] = (heard.Bid, arrival.At);
        if (_gathering.TryAdd(heard.Blink, []))
        {
            radio.At(arrival.At + GatheringTime, () => Solve(heard.Blink));
        }

        _gathering[heard.Blink].Add(arrival);
    }

    private void Solve(Blink blink)
    {
        _gathering.Remove(blink, out var arrivals);
        if (Holder != radio.Address)
        {
            _track = null;
            return;
        }

        if (_track is null)
        {
            var track = _track = new TagTrack(tag, settings, blink.IsMobile);
            ReportWithin(track, Duration.Min(interval, GatheringTime));
        }

        _track.Add(arrivals!);
    }

    /// <summary>The instants are unrelated to the blinks, so a moving tag is not scored only just after one.</summary>
    private void ReportWithin(TagTrack track, Duration gap) => radio.After(gap * radio.Random.Uniform(0.5, 1.5), () =>
    {
        if (_track != track)
        {
            return;
        }

        if (Holder is null)
        {
            radio.Report(TagTrack.Lost(tag));
            _track = null;
            return;
        }

        radio.Report(track.At(radio.Now));
        ReportWithin(track, interval);
    });
}
