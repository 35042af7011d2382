using RadioNet.Protocols;
using RadioNet.World;

namespace RadioNet.Results.Sync;

internal enum RadioStatus : byte
{
    /// <summary>It has no network time, or that of another root.</summary>
    Unsynchronized,
    Synchronized,
    Root,
    Off,
}

/// <summary>One radio at one probe. The error is NaN unless it is <see cref="RadioStatus.Synchronized"/>.</summary>
internal readonly record struct RadioSync(RadioStatus Status, RadioAddress Parent, int Hops, double ErrorNs)
{
    public bool HasNetworkTime => Status is RadioStatus.Synchronized or RadioStatus.Root;
}

/// <summary>The whole network at one probe.</summary>
/// <param name="Time">The probe's instant.</param>
/// <param name="Root">The radio that errors are measured against; <see cref="RadioAddress.Nobody"/> if there is none.</param>
/// <param name="Radios">By address. The next probe overwrites it.</param>
internal sealed record SyncSnapshot(TrueTime Time, RadioAddress Root, RadioSync[] Radios)
{
    /// <summary>False while the radios follow a root that has failed or stepped down.</summary>
    public bool HasLivingRoot => Root != RadioAddress.Nobody && Radios[Root.Index].Status == RadioStatus.Root;

    /// <summary>The root included.</summary>
    public int Synchronized { get; } = Radios.Count(radio => radio.HasNetworkTime);

    public int Off { get; } = Radios.Count(radio => radio.Status == RadioStatus.Off);

    public int Unsynchronized => Radios.Length - Synchronized - Off;

    /// <summary>The largest magnitude; NaN if no radio follows the root.</summary>
    public double WorstErrorNs { get; } =
        Radios.Aggregate(double.NaN, (worst, radio) => double.MaxNumber(worst, Math.Abs(radio.ErrorNs)));
}
