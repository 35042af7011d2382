using RadioNet.Core;

namespace RadioNet.Protocols.Ranging.Uwb;

/// <summary>A radio's round of ranges in each interval. It takes the known delays off them, and hands them in.</summary>
internal sealed class RangingRounds(
    IRadio radio, RangingSettings settings, Discovery discovery, ExchangeTiming timing, Initiator initiator, OwnDelay own)
{
    /// <summary>A tag calls for anchors this often before its first round.</summary>
    private const int FirstCalls = 2;

    /// <summary>It calls again after each of its first rounds, and then after one in this many.</summary>
    private const int RoundsPerCall = 4;

    /// <summary>In metres. Antenna delays that nobody has allowed for can make a short range negative by this much.</summary>
    private const double MostNegative = 3;

    /// <summary>The first round comes within this, so that a long interval does not delay the first fix.</summary>
    private static readonly Duration LongestWait = Duration.FromSeconds(1);

    /// <summary>By then most responders have said hello twice.</summary>
    private static readonly Duration DiscoveryTime = Duration.FromMilliseconds(200);

    private readonly RoundPace _pace = new(settings.Interval, radio.Random);
    private long _rounds;

    public IRangeUser? User { get; init; }

    public TagCalibration? Calibration { get; init; }

    /// <summary>Whether it calls for responders, and does not just wait for their hellos.</summary>
    public bool Calls { get; init; }

    private List<UwbPeer> Peers => [.. discovery.Best.Take(Math.Min(settings.Neighbours, timing.MostResponders))];

    public void StartAfter(Duration wait) =>
        Search(wait + DiscoveryTime + (Duration.Min(settings.Interval, LongestWait) * radio.Random.Uniform()), FirstCalls);

    /// <summary>Finds somebody to range to, and begins.</summary>
    private void Search(Duration wait, int calls) => radio.After(wait, () =>
    {
        if (!Calls || calls == 0)
        {
            Round(radio.Now + timing.Lead);
            return;
        }

        discovery.CallForOthersThan(Peers);
        Search(discovery.CallTime * radio.Random.Uniform(1.1, 1.5), calls - 1);
    });

    private void Round(LocalTime start)
    {
        var peers = Peers;
        if (peers.Count == 0)
        {
            Search(Duration.Max(DiscoveryTime, settings.Interval) * radio.Random.Uniform(0.5, 1.5), calls: 1);
            return;
        }

        peers.ForEach(discovery.NotePollOf);
        initiator.Round(start, peers, ranges =>
        {
            Calibration?.Take(ranges);
            ranges.ForEach(HandIn);
            var isCallDue = Calls && (++_rounds < RoundsPerCall || _rounds % RoundsPerCall == 0);
            var callTime = isCallDue ? timing.ShortestFinalDelay : Duration.Zero;
            var lost = 1 - ((double)ranges.Count / peers.Count);
            var next = start + _pace.GapAfter(lost, radio.Now + timing.Lead - start + callTime);
            radio.At(next - timing.Lead, () => Round(next));
            if (isCallDue)
            {
                // At a fixed phase it would meet the same round of another tag every time.
                var room = Duration.Min(next - timing.Lead - callTime - radio.Now, DiscoveryTime);
                radio.After(room * radio.Random.Uniform(), () => discovery.CallForOthersThan(Peers));
            }
        });
    }

    private void HandIn(RawRange raw)
    {
        var doubt = own.Metres.Variance + raw.PeerDelay.Variance;
        var range = raw.Range with
        {
            Metres = raw.Range.Metres - own.Metres.Value - raw.PeerDelay.Value,
            Variance = raw.Range.Variance + doubt,
            LastingVariance = raw.Range.LastingVariance + doubt,
        };
        if (range.Metres > -MostNegative - (5 * Math.Sqrt(range.Variance)))
        {
            radio.Report(range);
            User?.OnRange(range, raw.Whereabouts, raw.Whereabouts.Standing == Standing.Moving ? default : raw.Peer.Trailer);
        }
    }
}
