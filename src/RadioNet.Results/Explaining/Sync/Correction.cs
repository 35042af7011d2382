using RadioNet.Core;
using RadioNet.Protocols;
using RadioNet.World;
using RadioNet.World.Observations;

namespace RadioNet.Results.Explaining.Sync;

/// <summary>
/// One setting of a radio's network time, and what it was made of. It points to the parent's that it rests on, so the chain is
/// the path as it was when the time came down it, whatever has failed or changed parents since. Once made it does not change.
/// </summary>
internal sealed class Correction
{
    /// <summary>Network time less the counter. It is empty at the top of a chain.</summary>
    public Ledger Total;

    /// <summary>What this radio's own measurements and the two clocks of its link put into <see cref="Total"/>.</summary>
    public Ledger Link;

    /// <param name="claim">The new time.</param>
    /// <param name="parent">Null for a root, or a radio whose time cannot be followed further.</param>
    public Correction(SyncClaim claim, Correction? parent)
    {
        Radio = claim.Radio;
        Time = claim.Time;
        Reading = claim.Reading;
        State = claim.State;
        Parent = parent;
        Top = parent?.Top ?? this;
        Depth = (parent?.Depth ?? -1) + 1;
    }

    public RadioAddress Radio { get; }

    /// <summary>The ledgers are stated for this instant.</summary>
    public TrueTime Time { get; }

    public LocalTime Reading { get; }

    public SyncState State { get; }

    public Correction? Parent { get; }

    public Correction Top { get; }

    public int Depth { get; }

    /// <summary>The corrections in a row that came from this parent.</summary>
    public int Exchanges { get; set; }

    /// <summary>Of the last frame from the parent; NaN if it is not known.</summary>
    public double SnrDb { get; set; } = double.NaN;

    /// <summary>The RMS of the link's measurements about their mean, without the hardware's parts.</summary>
    public double NoiseNs { get; set; }

    /// <summary>What the radio passes on, if that is not its own estimate.</summary>
    public Strands[]? Relayed { get; set; }

    public Ledger TotalAt(TrueTime time) => Total.After((time - Time).Seconds);

    public Ledger LinkAt(TrueTime time) => Link.After((time - Time).Seconds);

    /// <summary>This network time less true time. A restart or jump after <paramref name="asOf"/> is left out.</summary>
    public double AheadAt(Site site, TrueTime time, TrueTime asOf)
    {
        try
        {
            return (State.Clock.ToNetwork(site.CounterOf(Radio).At(time, asOf).Local).SinceZero - time.SinceStart).Nanoseconds;
        }
        catch (OverflowException)
        {
            return double.NaN;
        }
    }
}
