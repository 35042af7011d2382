using RadioNet.Protocols.Ranging;
using RadioNet.Signal.Positioning;

namespace RadioNet.Protocols.Localization;

/// <summary>What a standing radio knows of one peer: its latest ranges to it, and where that peer says it is.</summary>
internal sealed class StandingLink
{
    /// <summary>A standing link's multipath error repeats, so more ranges add little. Their median drops blunders.</summary>
    private const int MostRanges = 5;

    private readonly Queue<RangeEstimate> _ranges = new();
    private long _added;

    public Whereabouts Peer { get; private set; }

    public ErrorDraws PeerDraws { get; private set; } = null!;

    public AnchorPath[] Paths { get; set; } = [];

    /// <summary>Of an even number, the one with the smaller stated variance of the middle two.</summary>
    public RangeEstimate Median { get; private set; } = null!;

    /// <summary>How often the ranges kept have all been replaced, and with them the median's noise.</summary>
    public long Renewals => _added / MostRanges;

    public RangeObservation Observation =>
        new(Peer.Fix.Position, Median.Metres, Median.Variance, Peer.Fix.Covariance) { LastingVariance = Median.LastingVariance };

    public void Add(RangeEstimate range)
    {
        _added++;
        _ranges.Enqueue(range);
        if (_ranges.Count > MostRanges)
        {
            _ranges.Dequeue();
        }

        var sorted = _ranges.OrderBy(kept => kept.Metres).ToArray();
        var median = sorted[((sorted.Length - 1) / 2)..((sorted.Length / 2) + 1)].MinBy(middle => middle.Variance)!;

        // The median of n Gaussian errors has about π/2n of the variance of one.
        var passing = (median.Variance - median.LastingVariance) * Math.Min(1, Math.PI / (2 * sorted.Length));
        Median = median with { Variance = median.LastingVariance + passing };
    }

    /// <summary>Notes what a frame says of the peer's position, and returns the rest of its trailer.</summary>
    public ReadOnlyMemory<byte> Place(in Whereabouts peer, ReadOnlyMemory<byte> trailer, SearchSpace space)
    {
        var hasDraws = peer.Standing == Standing.Located;
        Peer = peer;
        PeerDraws = hasDraws ? ErrorDraws.Read(trailer.Span, space) : ErrorDraws.Of(peer.Fix.Covariance);
        return hasDraws ? trailer[ErrorDraws.SizeIn(space)..] : trailer;
    }
}
