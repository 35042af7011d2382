using RadioNet.Core;
using RadioNet.Protocols;
using RadioNet.Scenarios.Binding;
using RadioNet.Scenarios.Model;
using RadioNet.Scenarios.Yaml;
using RadioNet.Signal.Uwb;

namespace RadioNet.Scenarios.Hardware;

/// <summary>The defaults of a radio's keys, which depend on its PHY and its MAC.</summary>
internal static class RadioDefaults
{
    public const string TschProtocol = "tsch";

    public static Duration MoteGuard => Duration.FromMicroseconds(500);

    /// <summary>For the PHY and the MAC that a document chooses. Its faults are left for the reading proper.</summary>
    /// <param name="layers">The keys of the hardware, and then those of <c>radio</c>.</param>
    /// <param name="document">The scenario.</param>
    /// <param name="reading">Its files and protocols.</param>
    public static RadioSettings For(IReadOnlyList<Mapping> layers, Mapping document, Reading reading)
    {
        var preview = new Reading("", reading.Files, reading.Catalogue);
        var phy = layers.Select(keys => keys.Where(key => key == "phy"))
            .Aggregate(new RadioSettings(), (below, keys) => preview.Read(keys, below)).Phy;
        if (phy == Phy.Ieee802154Hrp)
        {
            var format = layers.Select(keys => keys["uwb"]).OfType<Mapping>()
                .Aggregate(new UwbSettings(), (below, keys) => preview.Read(keys.Where(key => key == "data_rate"), below));
            return InBandOf(phy, Uwb with { Sensitivity = format.Rate.Sensitivity });
        }

        if (phy != Phy.Ieee802154Oqpsk)
        {
            return InBandOf(phy, new RadioSettings());
        }

        var runsTsch = (document["sync"] as Mapping)?["protocol"] is Scalar { Text: var protocol }
            && protocol.Trim().Equals(TschProtocol, StringComparison.OrdinalIgnoreCase);
        var mac = layers.Select(keys => keys["mac"]).OfType<Mapping>().Aggregate(
            new MacSettings { Access = runsTsch ? MediumAccess.Tsch : MediumAccess.Csma },
            (below, keys) => preview.Read(keys.Where(key => key is "access" or "schedule"), below));
        var usualMac = mac.Access == MediumAccess.Tsch ? Tsch(mac.Schedule ?? TschSchedule.Minimal) : Mote.Mac;
        return InBandOf(phy, Mote with { Mac = usualMac });
    }

    // An assumed, middling chip. By the standard's error curve, its noise lets 99% of 20-byte frames through at the sensitivity.
    private static RadioSettings Mote { get; } = new()
    {
        Channel = Links.MoteChannels.Usual,
        NoiseFigure = new Decibels(15),
        Sensitivity = new Power(-95),
        Mac = new MacSettings
        {
            Retries = 3,
            Slot = Duration.FromMilliseconds(10),
            Guard = MoteGuard,
            Windows = true,
        },
        Consumption = new ConsumptionSettings
        {
            Transmit = Power.FromMilliwatts(50),
            Receive = Power.FromMilliwatts(50),
            Sleep = Power.FromMilliwatts(0.03),
        },
    };

    // It sends at the limit of -41.3 dBm/MHz over 500 MHz.
    private static RadioSettings Uwb { get; } =
        new() { Uwb = new UwbSettings(), TxPower = new Power(-14.3), Mac = new MacSettings { Retries = 3 } };

    private static RadioSettings InBandOf(Phy phy, RadioSettings radio)
    {
        var (carrier, sampleRate) = phy switch
        {
            Phy.Ieee802153cHsi => (Frequency.FromGigahertz(60), Frequency.FromMegahertz(2640)),
            Phy.TrWideband => (Frequency.FromGigahertz(5.8), Frequency.FromMegahertz(125)),
            Phy.Ieee802154Oqpsk => (Frequency.FromGigahertz(2.44), Frequency.FromMegahertz(4)),
            Phy.Ieee802154Hrp => (UwbSettings.Carriers[5], HrpFormat.SampleRate),
            _ => (Frequency.FromGigahertz(2.45), Frequency.FromMegahertz(20)),
        };
        return radio with { Phy = phy, Carrier = carrier, SampleRate = sampleRate };
    }

    // Contiki-NG's, but for the slotframe of links, which leaves a radio room for 15 children.
    private static MacSettings Tsch(TschSchedule schedule) => Mote.Mac with
    {
        Access = MediumAccess.Tsch,
        Retries = 7,
        Priority = true,
        Slots = schedule == TschSchedule.Minimal ? 7 : 17,
        Guard = Duration.FromMicroseconds(2200),
        Schedule = schedule,
        Hopping = [15, 25, 26, 20],
    };
}
