namespace RadioNet.Protocols;

/// <summary>The physical layers that a radio can have.</summary>
public enum Phy
{
    /// <summary>OFDM on 52 subcarriers. Only its frames can carry sounding symbols.</summary>
    Ieee80211a,

    /// <summary>The high-speed interface of 802.15.3c, at 60 GHz.</summary>
    Ieee802153cHsi,

    /// <summary>The single-carrier PHY of time-reversal links.</summary>
    TrWideband,

    /// <summary>IEEE 802.15.4 at 2.4 GHz: 250 kb/s on channels 11 to 26, in frames of up to 127 bytes.</summary>
    Ieee802154Oqpsk,

    /// <summary>IEEE 802.15.4's ultra-wideband PHY with a high pulse rate. A receiver stamps the first path.</summary>
    Ieee802154Hrp,
}
