using RadioNet.Core;
using RadioNet.Protocols;
using RadioNet.World;

namespace RadioNet.Results.Explaining.Sync;

/// <summary>What every radio's error is measured against at one probe.</summary>
/// <param name="Time">The probe's instant.</param>
/// <param name="Root">The radio that most follow.</param>
/// <param name="Reigning">The time that it gives, or last gave, as root.</param>
/// <param name="Ahead">Its network time less true time.</param>
internal readonly record struct Reference(TrueTime Time, RadioAddress Root, Correction? Reigning, Duration Ahead)
{
    /// <summary>The network time at the top of a chain less true time. One that is no longer given is carried on.</summary>
    public double AheadAt(Site site, Correction top) =>
        top == Reigning ? Ahead.Nanoseconds : top.AheadAt(site, Time, asOf: top.Time);
}

/// <summary>One radio's error at one probe, with all that is needed to explain it later.</summary>
/// <param name="Radio">The radio.</param>
/// <param name="ErrorNs">As in sync.csv.</param>
/// <param name="Reference">What it is measured against.</param>
/// <param name="Latest">The radio's last correction; null in a network without a root.</param>
internal sealed record SyncMoment(RadioAddress Radio, double ErrorNs, Reference Reference, Correction? Latest)
{
    public TrueTime Time => Reference.Time;
}
