using RadioNet.Protocols.Sync.Flooding;
using RadioNet.Protocols.Sync.Gradient;
using RadioNet.Protocols.Sync.PrecisionTime;
using RadioNet.Protocols.Sync.ReferenceBroadcast;
using RadioNet.Protocols.Sync.Trees;
using RadioNet.Scenarios;
using RadioNet.Scenarios.Model;
using RadioNet.World.Phys;
using RadioNet.World.Phys.Hrp;

namespace RadioNet.World.Surveys;

/// <summary>Warns of a sync protocol that cannot serve receive windows, and of slots that are too few or too short.</summary>
internal static class SlotWarnings
{
    public static IEnumerable<string> Of(Scenario scenario, Connectivity connectivity, Workload workload)
    {
        var hasWindows = scenario.Radio.Mac.ListensInWindows;
        if (hasWindows && scenario.Sync.RunsFree && scenario.Radios.Any(radio => radio.Settings.Clock.Offset is null))
        {
            yield return "No protocol keeps the slots' time, so frames will miss their receivers' windows. Set sync.protocol.";
        }

        if (Overrun(scenario.Radio) is { } overrun)
        {
            yield return overrun;
        }

        // With windows a slot holds one frame, which the last warning covers.
        if (!scenario.Radio.Mac.Windows && workload.RoomForReplies < connectivity.MeanDegree)
        {
            var (less, beside) = scenario.Traffic is null ? ("", "") : (", or send less traffic", " beside its traffic");
            yield return $"A {scenario.Sync.Protocol} parent may have to answer {connectivity.MeanDegree:0.#} radios in an "
                + $"interval, but its TDMA slots hold about {workload.RoomForReplies:0.#} replies{beside}: radios may lose "
                + $"network time and fill the slots with beacons. Lengthen sync.interval or lower radio.mac.slots{less}.";
        }

        if (scenario.Radio.Mac is not { Access: MediumAccess.Tdma, Windows: true } mac)
        {
            yield break;
        }

        var cycle = mac.Slot * (long)(mac.Slots ?? scenario.Radios.Count);
        var frames = FramesOfBusiest(scenario.SyncProtocol?.Parameters, connectivity.MeanDegree);
        if (cycle.Seconds * frames > scenario.Sync.Interval.Seconds)
        {
            yield return $"A radio may have to send {frames:0.#} of {scenario.Sync.Protocol}'s frames in an interval, "
                + $"but gets one slot every {cycle}: its queue would grow, and time would arrive late. "
                + $"Lengthen sync.interval to over {cycle.Seconds * frames:0.##} s, or shorten the cycle.";
        }
    }

    // The preamble alone may be longer than the default slot.
    private static string? Overrun(RadioSettings radio)
    {
        if (radio.Mac is not { Access: MediumAccess.Tdma } mac || PhyCatalogue.For(radio) is not HrpPhy phy)
        {
            return null;
        }

        var needed = mac.Guard + phy.LongestExchange;
        return needed <= mac.Slot ? null
            : $"With this radio.uwb, the guard, a frame and its acknowledgement take up to {needed.Seconds * 1e3:G3} ms. "
                + $"A slot has {mac.Slot}, so frames may collide with the next slot's. Lengthen radio.mac.slot.";
    }

    // The root answers each of its neighbours. Nothing is known of a user's protocol.
    private static double FramesOfBusiest(object? parameters, double neighbours) => parameters switch
    {
        PtpParameters ptp => 3 + (1.0 / ptp.AnnounceEvery) + neighbours,
        RbsParameters => 2 + neighbours,
        TreeParameters => neighbours,
        FtspParameters or PulseParameters or GtspParameters => 1,
        _ => 0,
    };
}
