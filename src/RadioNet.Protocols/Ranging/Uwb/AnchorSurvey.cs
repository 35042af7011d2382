using RadioNet.Core;

namespace RadioNet.Protocols.Ranging.Uwb;

/// <summary>
/// An anchor's ranges to the other anchors. Each exceeds the surveyed distance by both ends' delays. To calibrate, every anchor
/// in turn takes the mean excess less its peers' delays for its own, which is Gauss-Seidel's way to the least-squares solution.
/// </summary>
internal sealed class AnchorSurvey
{
    private const int RangesPerLink = 9;

    /// <summary>One link cannot tell its two ends' delays apart.</summary>
    private const int FewestLinks = 2;

    private static readonly Duration FirstGap = Duration.FromMilliseconds(120);
    private static readonly Duration LongestGap = Duration.FromSeconds(2);

    private readonly IRadio _radio;
    private readonly Discovery _discovery;
    private readonly ExchangeTiming _timing;
    private readonly Initiator _initiator;
    private readonly OwnDelay? _toCalibrate;
    private readonly OrderedDictionary<RadioAddress, (Point Position, RecentValues Excess, double PeerDelay)> _links = [];

    public AnchorSurvey(IRadio radio, Discovery discovery, ExchangeTiming timing, Initiator initiator, OwnDelay? toCalibrate)
    {
        _radio = radio;
        _discovery = discovery;
        _timing = timing;
        _initiator = initiator;
        _toCalibrate = toCalibrate;
        RangeAfter(FirstGap);
    }

    /// <summary>By then the anchors have had some ten rounds each, and tags start.</summary>
    public static Duration SettlingTime { get; } = Duration.FromSeconds(2.5);

    /// <summary>Where another anchor stands, and the range to it with both delays in it; null until that is measured.</summary>
    public (Point Position, double Metres)? LinkTo(RadioAddress anchor) => _links.TryGetValue(anchor, out var link)
        ? (link.Position, DistanceTo(link.Position) + link.Excess.Median.Value)
        : null;

    private double DistanceTo(Point anchor) => anchor.DistanceTo(_radio.SurveyedPosition!.Value).Metres;

    private void RangeAfter(Duration gap) => _radio.After(gap * _radio.Random.Uniform(0.5, 1.5), () =>
    {
        var anchors = _discovery.Best.Where(peer => peer.Whereabouts.Standing == Standing.Anchor)
            .Take(_timing.MostResponders).ToList();
        if (anchors.Count == 0)
        {
            RangeAfter(gap);
            return;
        }

        anchors.ForEach(_discovery.NotePollOf);
        _initiator.Round(_radio.Now + _timing.Lead, anchors, ranges =>
        {
            Take(ranges);
            RangeAfter(Duration.Min(gap * 1.15, LongestGap));
        });
    });

    private void Take(List<RawRange> ranges)
    {
        foreach (var (peer, range, peerDelay, whereabouts) in ranges)
        {
            var excess = _links.TryGetValue(peer.Address, out var link) ? link.Excess : new RecentValues(RangesPerLink);
            excess.Add(new Measured(range.Metres - DistanceTo(whereabouts.Fix.Position), range.Variance));
            _links[peer.Address] = (whereabouts.Fix.Position, excess, peerDelay.Value);
        }

        if (_toCalibrate is not null && ranges.Count > 0 && _links.Count >= FewestLinks)
        {
            Calibrate(_toCalibrate);
        }
    }

    private void Calibrate(OwnDelay own)
    {
        // A peer that has no estimate yet tells zero, and is taken to be like this anchor. Else the first anchors would claim the
        // whole of a large delay and leave the others none, which the robust mean would never undo.
        var mean = RecentValues.RobustMeanOf(
        [
            .. from link in _links.Values
               let excess = link.Excess.Median
               select excess with { Value = link.PeerDelay == 0 ? excess.Value / 2 : excess.Value - link.PeerDelay },
        ]);

        // Anchors are all far from each other, so their links share a bias by power, of which each end takes half for its own.
        var shared = Math.Pow(Length.FlownIn(_radio.Datasheet.StampBias).Metres / 2, 2);
        var unsettled = Math.Pow(mean.Value - own.Metres.Value, 2);
        own.Set(mean with { Variance = mean.Variance + shared + unsettled });
    }
}
