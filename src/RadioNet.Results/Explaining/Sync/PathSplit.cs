using RadioNet.World;

namespace RadioNet.Results.Explaining.Sync;

/// <summary>One radio of a path, and what its clock, its hardware and its link upwards add to the error.</summary>
internal sealed class Hop(Correction correction, Parts parts)
{
    public Correction Correction => correction;

    public Parts Parts => parts;
}

/// <summary>One sync error, split by cause and by radio. It reads the true clocks, and never the error itself.</summary>
internal sealed class PathSplit
{
    public PathSplit(Site site, Correction latest, Reference reference)
    {
        var time = reference.Time;
        var ownClock = (site.CounterOf(latest.Radio).At(time).Local.SinceZero - time.SinceStart).Nanoseconds;
        var topClock = reference.AheadAt(site, latest.Top);
        if (latest.Parent is null)
        {
            ownClock = topClock = latest.AheadAt(site, time, asOf: time);
        }

        var otherRoot = topClock - reference.Ahead.Nanoseconds;
        var total = Parts.OfBothEnds(latest.TotalAt(time).Offsets);
        total.Add(Cause.Wander, ownClock - topClock);
        total.Add(Cause.OtherRoot, otherRoot);
        Total = total;

        var below = default(Strands);
        for (var at = latest; at is not null; at = at.Parent)
        {
            var link = at.LinkAt(time).Offsets;
            var parts = Parts.OfOwnEnd(link);
            parts.AddPeersEnd(below);
            parts.Add(Cause.Wander, (at == latest ? ownClock : 0) - (at == latest.Top ? topClock : 0));
            parts.Add(Cause.OtherRoot, at == latest.Top ? otherRoot : 0);
            Hops.Add(new Hop(at, parts));
            total.Add(parts, -1);
            below = link;
        }

        PassedOn = total;
        var sign = Total.Sum < 0 ? -1 : 1;
        Ranked = [.. Enum.GetValues<Cause>().OrderByDescending(cause => sign * Total.Of(cause))];
    }

    /// <summary>From the radio up to the root.</summary>
    public List<Hop> Hops { get; } = [];

    public Parts Total { get; }

    /// <summary>
    /// What servos that filter network time made of the errors from above, and still hold from earlier parents: the total less
    /// the hops.
    /// </summary>
    public Parts PassedOn { get; }

    /// <summary>By how far each pushes the way of the error.</summary>
    public Cause[] Ranked { get; }

    public Cause Largest => Ranked[0];

    /// <summary>The radio that adds most to a cause.</summary>
    public Hop Behind(Cause cause)
    {
        // What is passed on may outweigh the hops and have the other sign, and then only their sizes tell.
        var isPassedOn = Math.Abs(PassedOn.Of(cause)) > Math.Abs(Total.Of(cause)) / 2;
        return Hops.MaxBy(hop => isPassedOn ? Math.Abs(hop.Parts.Of(cause)) : Math.Sign(Total.Of(cause)) * hop.Parts.Of(cause))!;
    }
}
