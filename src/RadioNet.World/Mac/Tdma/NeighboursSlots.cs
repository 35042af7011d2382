using RadioNet.Protocols;

namespace RadioNet.World.Mac.Tdma;

/// <summary>The slots of the radios that one radio may ever hear, as an installer would list them.</summary>
internal sealed class NeighboursSlots : IListeningSlots
{
    private readonly SlotSet _slots;

    public NeighboursSlots(Site site, RadioAddress radio)
    {
        var cycle = site.SettingsOf(radio).Mac.Slots ?? site.Count;
        var heard = site.PlannedEarshots.Of(radio).Where(other => site.Fading.MayEverDetect(other, radio));
        _slots = new SlotSet(cycle, [.. heard.Select(other => other.Index % cycle).Distinct().Order()]);
    }

    public int? ChannelOf(long slot, int tunedChannel) => _slots.IndexOf(slot) >= 0 ? tunedChannel : null;

    public long CountBefore(long slot) => _slots.CountBefore(slot);
}
