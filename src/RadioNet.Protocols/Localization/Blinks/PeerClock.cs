using RadioNet.Core;
using RadioNet.Protocols.Ranging.Uwb;
using RadioNet.Protocols.Sync.Servos;

namespace RadioNet.Protocols.Localization.Blinks;

/// <summary>Follows another anchor's counter from its beacons, as it appears here: late by the flight.</summary>
internal sealed class PeerClock(Datasheet datasheet)
{
    /// <summary>A beacon that misses by more deviations than this, and the gap below, has a false first path.</summary>
    private const double Surprise = 5;

    /// <summary>In seconds. It lets through the misses from which the filters learn of heat.</summary>
    private const double LeastGap = 2e-9;

    /// <summary>After this many such beacons in a row it is the clock that has changed.</summary>
    private const int MostMisses = 2;

    /// <summary>Of the skew between two counters that the carriers say nothing of: (100 ppm)².</summary>
    private const double UnknownSkew = 1e-8;

    private readonly StampRegister _register = new(datasheet);
    private FilterBank? _filters;
    private (long Stamp, LocalTime Unwrapped, LocalTime Arrived) _last;
    private int _misses;

    public void Add(in Reception<AnchorBeacon> beacon, Stamp arrived)
    {
        var stamp = _register.Read(beacon.SentAt);
        var sent = _filters is null
            ? arrived.At
            : _last.Unwrapped + _register.Between(_last.Stamp, stamp, arrived.At - _last.Arrived);
        _last = (stamp, sent, arrived.At);
        var skewVariance = beacon.Measured.SkewVariance + (datasheet.ClockNoise.White / datasheet.PreambleTime.Seconds);
        var sample = new LinkSample(
            new LinkState(arrived.At, sent - arrived.At, beacon.SenderSkew),
            arrived.Variance,
            datasheet.HasSeparateCrystal ? UnknownSkew : skewVariance);
        if (_filters is not null && Fits(_filters.Best.At(arrived.At, datasheet), sample))
        {
            _misses = 0;
            _filters.Update(sample, datasheet);
        }
        else if (_filters is null || ++_misses > MostMisses)
        {
            _misses = 0;
            _filters = new FilterBank(sample, _filters);
        }
    }

    /// <summary>
    /// When a frame that left the peer at one of its stamps, shortly before its latest beacon, would have arrived here; and the
    /// variance of that in s². Null while the clock is in doubt.
    /// </summary>
    public (LocalTime At, double Variance)? ArrivalOf(long stamp)
    {
        if (_filters is null || _misses > 1)
        {
            return null;
        }

        var age = _register.Between(stamp, _last.Stamp, TdoaAnchor.LongestBeaconGap / 2);
        var filter = _filters.Best;
        var sinceUpdate = _last.Unwrapped - age - filter.State.Offset - filter.State.At;
        var at = filter.State.At + (sinceUpdate * (1 / (1 + filter.State.Skew.Fraction)));
        return (at, filter.At(at, datasheet).Covariance.Offset);
    }

    private static bool Fits(in ClockFilter predicted, in LinkSample sample) =>
        Math.Abs(predicted.Innovation(sample)) < (Surprise * Math.Sqrt(predicted.Spread(sample))) + LeastGap;
}
