using RadioNet.World;

namespace RadioNet.Results.Explaining.Sync;

/// <summary>The parts of all radios' errors at all probes after the warm-up.</summary>
internal sealed class NetworkSplit(Site site)
{
    private Parts _squares;
    private Parts _products;
    private double _errorSquares;
    private (Correction? Top, TrueTime Time, double Ns) _otherRoot;

    public long Count { get; private set; }

    public double RmsNs => Math.Sqrt(_errorSquares / Count);

    public double RmsOf(Cause cause) => Math.Sqrt(_squares.Of(cause) / Count);

    /// <summary>The mean of the part times the error, over the error's mean square. The shares add up to one.</summary>
    public double ShareOf(Cause cause) => _products.Of(cause) / _errorSquares;

    public void Add(Correction latest, in Reference reference, double errorNs)
    {
        if (_otherRoot.Top != latest.Top || _otherRoot.Time != reference.Time)
        {
            _otherRoot = (latest.Top, reference.Time, reference.AheadAt(site, latest.Top) - reference.Ahead.Nanoseconds);
        }

        var offsets = latest.Total.Offsets;
        offsets.Add(latest.Total.Rates, (reference.Time - latest.Time).Seconds);
        var parts = Parts.OfBothEnds(offsets);
        parts.Add(Cause.OtherRoot, _otherRoot.Ns);

        // All that the ledger lacks is the two true clocks. The probe has just read them, and reading them again is dear.
        parts.Add(Cause.Wander, errorNs - parts.Sum);
        if (double.IsNaN(parts.Of(Cause.Wander)))
        {
            return;
        }

        for (var index = 0; index < Parts.Count; index++)
        {
            _squares[index] += parts[index] * parts[index];
            _products[index] += parts[index] * errorNs;
        }

        _errorSquares += errorNs * errorNs;
        Count++;
    }
}
