using RadioNet.Core;
using RadioNet.Signal.Positioning;

namespace RadioNet.Protocols.Ranging.Uwb;

/// <summary>
/// A tag's own delay is common to all its ranges, like the time of sending in TDOA. So a round with an anchor to spare gives the
/// position without it, and the delay is what the ranges then have left over.
/// </summary>
internal sealed class TagCalibration(IRadio radio, SearchSpace space, OwnDelay own)
{
    /// <summary>A tag that moves meets other echoes in each round, and gains from more of them.</summary>
    private readonly RecentValues _estimates = new(radio.IsMobile ? 25 : 5);
    private readonly Measured _prior = own.Metres;

    public void Take(List<RawRange> round)
    {
        RangeObservation[] ranges =
        [
            .. from raw in round
               where raw.Whereabouts.Standing == Standing.Anchor
               let variance = raw.Range.Variance + raw.PeerDelay.Variance
               select new RangeObservation(raw.Whereabouts.Fix.Position, raw.Range.Metres - raw.PeerDelay.Value, variance),
        ];
        if (ranges.Length < space.Dimensions + 2
            || Multilateration.FromArrivals(ranges, space, RangeErrorModel.Default).Fix is not { } fix)
        {
            return;
        }

        var left = RecentValues.RobustMeanOf(
            [.. ranges.Select(range => new Measured(range.Metres - range.Peer.DistanceTo(fix.Position).Metres, range.Variance))]);

        // Where the anchors all lie to one side, a step towards them looks like a shorter delay.
        var lean = ranges.Select(range => fix.Position - range.Peer)
            .Aggregate(default(Point), (sum, line) => sum + (line * (1 / Math.Max(line.Norm, 1e-3) / ranges.Length)));
        _estimates.Add(left with { Variance = left.Variance + fix.Covariance.Along(lean) });
        own.Set(_prior.Variance > 0 ? _prior.With(_estimates.Median) : _estimates.Median);
    }
}
