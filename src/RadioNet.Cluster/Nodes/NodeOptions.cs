using RadioNet.Cluster.Wire;
using RadioNet.Core;
using RadioNet.Protocols;
using Serilog;
using Serilog.Core;

namespace RadioNet.Cluster.Nodes;

/// <summary>What a coordinator and a worker both need to be told.</summary>
internal sealed record NodeOptions
{
    /// <summary>Null for plain TCP.</summary>
    public Credentials? Credentials { get; init; }

    /// <summary>Allows plain TCP beyond this machine.</summary>
    public bool IsInsecure { get; init; }

    public bool MayLeaveLoopback => Credentials is not null || IsInsecure;

    public ProtocolCatalogue Protocols { get; init; } = ProtocolCatalogue.BuiltIn;

    public NodeIdentity Identity { get => field ??= NodeIdentity.Of(Protocols); init; }

    public ILogger Log { get; init; } = Logger.None;

    /// <summary>
    /// How long heartbeats may stay away before a node counts as unreachable, and then how long it may stay so.
    /// </summary>
    public TimeSpan Patience { get; init; } = TimeSpan.FromSeconds(8);

    /// <summary>Null for a worker at its own speed.</summary>
    public Working.IEmulation? Emulation { get; init; }

    /// <summary>Picks outgoing packets to drop, as a bad network would.</summary>
    public Func<Packet, bool>? Loses { get; init; }

    /// <summary>Is shown each new connection, so that it can be cut as a bad network would.</summary>
    public Action<Stream>? Connected { get; init; }

    /// <exception cref="InputException">The address is beyond this machine, and nothing protects it.</exception>
    public void Permit(HostAndPort address)
    {
        if (!address.IsLoopback && !MayLeaveLoopback)
        {
            throw new InputException(
                address.Option,
                null,
                $"{address} is not a loopback address, so it needs mutual TLS (--tls-cert, --tls-key and --tls-ca), "
                + "or --insecure on a network where everyone is trusted");
        }
    }
}
