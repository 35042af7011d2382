using RadioNet.Protocols;
using RadioNet.Scenarios.Model;
using RadioNet.World.Phys.Hrp;
using RadioNet.World.Phys.Oqpsk;
using RadioNet.World.Phys.Wideband;
using RadioNet.World.Phys.Wifi;

namespace RadioNet.World.Phys;

/// <summary>The one place that names the PHYs.</summary>
internal static class PhyCatalogue
{
    public static IPhy For(RadioSettings radio) => radio.Phy switch
    {
        Phy.Ieee80211a => new OfdmPhy(radio.SampleRate, radio.Carrier),
        Phy.Ieee802153cHsi => SpreadSpectrumPhy.Hsi(radio.Carrier),
        Phy.TrWideband => SpreadSpectrumPhy.TimeReversal(radio.SampleRate, radio.Carrier),
        Phy.Ieee802154Oqpsk => new OqpskPhy(radio.SampleRate, new WpanFraming(isTsch: radio.Mac.Access == MediumAccess.Tsch)),
        Phy.Ieee802154Hrp => new HrpPhy(radio.Uwb ?? new UwbSettings(), radio.Carrier),
        _ => throw new NotSupportedException($"No frame format is registered for {radio.Phy}."),
    };
}
