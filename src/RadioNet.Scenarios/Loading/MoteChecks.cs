using RadioNet.Core;
using RadioNet.Protocols;
using RadioNet.Protocols.Sync.Glossy;
using RadioNet.Protocols.Sync.Gradient;
using RadioNet.Protocols.Sync.PrecisionTime;
using RadioNet.Protocols.Sync.ReferenceBroadcast;
using RadioNet.Protocols.Sync.Trees;
using RadioNet.Protocols.Sync.Tsch;
using RadioNet.Scenarios.Binding;
using RadioNet.Scenarios.Hardware;
using RadioNet.Scenarios.Links;
using RadioNet.Scenarios.Model;

namespace RadioNet.Scenarios.Loading;

/// <summary>Refuses keys of 802.15.4, TSCH and Glossy that do not go together.</summary>
internal sealed class MoteChecks(Scenario scenario, Reading reading)
{
    private const int MostPayloadBytes = 116;
    private const int MostSlotsOfASlotframe = ushort.MaxValue;
    private const int LongestHoppingSequence = 256;

    private static readonly string PhyName = ScalarShapes.NameOf(Phy.Ieee802154Oqpsk);

    // The offset, the longest frame, the wait for its acknowledgement and that, rounded up.
    private static readonly Duration ShortestTschSlot = Duration.FromMilliseconds(8);

    private bool IsMote => scenario.Radio.Phy == Phy.Ieee802154Oqpsk;

    private MacSettings SharedMac => scenario.Radio.Mac;

    public void Run()
    {
        if (!reading.IsSound("radio.phy", "radio.mac.access"))
        {
            return;
        }

        CheckBand();
        CheckSchedule();
        CheckGlossy();
        NoticeIdleKeys();
        foreach (var (path, radio) in scenario.WrittenRadios)
        {
            CheckRadio(radio, path);
        }
    }

    private void CheckBand()
    {
        var megahertz = scenario.Radio.SampleRate.Hertz / 1e6;
        reading.Require(
            !IsMote || (megahertz is >= 4 and <= 32 && megahertz % 2 == 0),
            "radio.sample_rate",
            $"{PhyName} samples at a multiple of 2MHz, from 4MHz to 32MHz");
        reading.Require(
            !IsMote || scenario.Radio.Carrier == Frequency.FromGigahertz(2.44),
            "radio.carrier",
            $"the band of {PhyName} is centred on 2.44GHz; choose a frequency with radio.channel");
        reading.Require(
            scenario.Radio.Phy is not (Phy.Ieee802154Oqpsk or Phy.Ieee802154Hrp)
                || scenario.Traffic is not { Size: > MostPayloadBytes },
            "traffic.size",
            $"an 802.15.4 frame holds at most {MostPayloadBytes}B");
    }

    private void CheckSchedule()
    {
        var isTsch = SharedMac.Access == MediumAccess.Tsch;
        reading.Require(
            isTsch || scenario.SyncProtocol?.Parameters is not TschParameters,
            "sync.protocol",
            IsMote ? "tsch needs radio.mac.access to be tsch" : NeedsMote("tsch"));
        if (!isTsch)
        {
            return;
        }

        reading.Require(
            scenario.SyncProtocol?.Parameters is not (TreeParameters or RbsParameters or PtpParameters or GtspParameters),
            "sync.protocol",
            $"a TSCH radio must get its time by listening alone, which {scenario.Sync.Protocol} cannot do; "
                + "use tsch, ftsp, pulsesync or tats");
        reading.Require(IsMote, "radio.mac.access", NeedsMote("tsch"));
        reading.Require(
            !IsMote || SharedMac.Slot >= ShortestTschSlot, "radio.mac.slot", $"a TSCH slot lasts at least {ShortestTschSlot}");
        reading.Require(
            !IsMote || SharedMac.Slots is <= MostSlotsOfASlotframe,
            "radio.mac.slots",
            $"a slotframe has from 1 to {MostSlotsOfASlotframe} slots");
        reading.Require(
            !IsMote || SharedMac.Hopping is { Count: > 0 and <= LongestHoppingSequence },
            "radio.mac.hopping",
            $"list from 1 to {LongestHoppingSequence} channels");
    }

    private void CheckGlossy()
    {
        if (scenario.SyncProtocol?.Parameters is not GlossyParameters glossy)
        {
            return;
        }

        reading.Require(IsMote, "sync.protocol", NeedsMote("glossy"));
        reading.Require(
            !scenario.Radios.Any(radio => radio.Settings.Mac.ListensInWindows),
            "sync.protocol",
            "glossy must hear frames outside a MAC's slots; set radio.mac.access to csma, or to tdma with windows: false",
            "radio.mac");
        var (interval, longest) = (scenario.Sync.Interval, glossy.LongestFloodAt(scenario.Sync.Interval));
        reading.Require(
            longest + glossy.Guard < interval,
            reading.IsGiven("sync.interval") ? "sync.interval" : "sync.parameters",
            $"an interval of {interval} must be longer than glossy's longest_flood of {longest} and guard of {glossy.Guard}",
            "sync.parameters");
        if (glossy.Sleep && scenario.Traffic is not null)
        {
            reading.Notices.Add("Between floods glossy's motes sleep, and hear no traffic. Set sync.parameters.sleep to false.");
        }
    }

    private void CheckRadio(RadioSettings radio, string path)
    {
        void RequireIfGiven(bool holds, string key, string cause) => reading.RequireIfGiven(holds, $"{path}.{key}", cause);

        var mac = radio.Mac;
        var isTsch = SharedMac.Access == MediumAccess.Tsch;
        const string OneSchedule = "all radios of a TSCH network share it; set it under radio";
        var otherwise = scenario.Radio.Phy == Phy.Ieee802154Hrp ? "radio.uwb.channel" : "radio.carrier";
        RequireIfGiven(IsMote, "channel", $"only {PhyName} has channels; set {otherwise}");
        RequireIfGiven(isTsch == (mac.Access == MediumAccess.Tsch), "mac.access", "either all radios run tsch, or none");
        RequireIfGiven(!isTsch || mac.Slot == SharedMac.Slot, "mac.slot", OneSchedule);
        RequireIfGiven(!isTsch || mac.Slots == SharedMac.Slots, "mac.slots", OneSchedule);
        RequireIfGiven(!isTsch || mac.Schedule == SharedMac.Schedule, "mac.schedule", OneSchedule);
        RequireIfGiven(!isTsch || (mac.Hopping ?? []).SequenceEqual(SharedMac.Hopping ?? []), "mac.hopping", OneSchedule);
        RequireIfGiven(
            !isTsch || mac.Guard <= MacSettings.TschOffset * 2L,
            "mac.guard",
            $"a TSCH receiver would start listening before its slot; the most is {MacSettings.TschOffset * 2L}");
    }

    // Only those that differ from their defaults, because a saved scenario gives every key.
    private void NoticeIdleKeys()
    {
        var access = scenario.Radios.Select(radio => radio.Settings.Mac.Access).ToHashSet();
        var (isTsch, isTdma) = (access.Contains(MediumAccess.Tsch), access.Contains(MediumAccess.Tdma));
        (bool IsIdle, string Key, string Use)[] keys =
        [
            (!isTsch && SharedMac.Schedule is not null, "mac.schedule", "under mac.access tsch"),
            (!isTsch && SharedMac.Hopping is not null, "mac.hopping", "under mac.access tsch"),
            (!isTdma && SharedMac.JoinTime is not null, "mac.join_time", "under mac.access tdma"),
            (!isTdma && SharedMac.Windows != IsMote, "mac.windows", "under mac.access tdma"),
            (IsMote && !isTdma && !isTsch && SharedMac.Guard != RadioDefaults.MoteGuard, "mac.guard", "under tdma or tsch"),
            ((isTsch || !IsMote) && SharedMac.BusyIf != BusyRule.AtEnd, "mac.busy_if", "when 802.15.4 radios contend"),
            (isTsch && scenario.Radio.Channel != MoteChannels.Usual, "channel", "without TSCH, which follows mac.hopping"),
        ];
        reading.Notices.AddRange(keys.Where(key => key.IsIdle).Select(key => $"radio.{key.Key} has an effect only {key.Use}."));
    }

    private string NeedsMote(string what) => CrossChecks.WrongPhy(what, Phy.Ieee802154Oqpsk, scenario.Radio.Phy);
}
