using RadioNet.Scenarios.Model;
using RadioNet.World.Mac.Aloha;
using RadioNet.World.Mac.CsmaCa;
using RadioNet.World.Mac.Dcf;
using RadioNet.World.Mac.Tdma;
using RadioNet.World.Mac.Tsch;
using RadioNet.World.Phys;
using RadioNet.World.Phys.Hrp;
using RadioNet.World.Phys.Oqpsk;

namespace RadioNet.World.Mac;

/// <summary>The MACs over one PHY, and the one place that names them.</summary>
internal sealed class MacCatalogue
{
    private readonly MacProfile _contention;
    private readonly MacProfile _tdma;
    private readonly MacProfile _tsch;

    public MacCatalogue(IPhy phy)
    {
        _contention = phy switch
        {
            OqpskPhy => CsmaCaMac.ProfileOver(phy),
            HrpPhy => AlohaMac.ProfileOver(phy),
            _ => DcfMac.ProfileOver(phy),
        };
        _tdma = TdmaMac.ProfileWith(_contention);
        _tsch = TschMac.ProfileOver(phy);
    }

    public MacProfile For(MacSettings mac) => mac.Access switch
    {
        MediumAccess.Csma => _contention,
        MediumAccess.Tdma => _tdma,
        MediumAccess.Tsch => _tsch,
        _ => throw new NotSupportedException($"No MAC is registered for {mac.Access}."),
    };
}
