using RadioNet.Core;
using RadioNet.Protocols;
using RadioNet.Scenarios.Model;
using RadioNet.World.Phys;

namespace RadioNet.World.Mac.Tsch;

/// <summary>
/// Time-slotted channel hopping, with the slot timing of Contiki-NG. Slots follow the radio's network time, whichever protocol
/// keeps it. Without any, the radio sends nothing and listens on the channel that it is tuned to.
/// </summary>
internal sealed class TschMac : IMac
{
    private const int LeastBackoffExponent = 1;
    private const int MostBackoffExponent = 5;

    // The acknowledgement's delimiter is due this long after the frame, in the middle of the sender's wait.
    private static readonly Duration ToAckDelimiter = Duration.FromMicroseconds(1000);
    private static readonly Duration AckWait = Duration.FromMicroseconds(400);

    private readonly Site _site;
    private readonly RadioAddress _radio;
    private readonly MacSettings _settings;
    private readonly Slotframe _slotframe;
    private readonly RandomSource _random;
    private long? _plannedSlot;

    private TschMac(Site site, RadioAddress radio, CellPlan cells)
    {
        _site = site;
        _radio = radio;
        _settings = site.SettingsOf(radio).Mac;
        _slotframe = cells.SlotframeOf(radio);
        _random = site.Key.With("backoff").With(radio.Index).Open();
    }

    public ReceiveWindows? Windows { get; private set; }

    public static MacProfile ProfileOver(IPhy phy) => new()
    {
        Create = (site, radio) => new TschMac(site, radio, CellPlan.Of(site)),
        AckDelay = ToAckDelimiter - phy.ToReference,
        AckWait = (ToAckDelimiter - (AckWait / 2), ToAckDelimiter + (AckWait / 2)),
        CorrectsTime = true,
        FollowsNetworkTime = true,
    };

    public TrueTime Plan(TrueTime soonest, Attempt attempt)
    {
        if (Windows is not { Times: var times })
        {
            return TrueTime.Never;
        }

        // A correction moves the planned slot by microseconds, and must not cost a new backoff.
        var now = times.SlotOf(times.NetworkTimeAt(soonest));
        var isPlanKept = _plannedSlot is { } planned
            && planned - now <= (long)_slotframe.Length << MostBackoffExponent
            && StartOf(planned, soonest) >= soonest;
        _plannedSlot = Windows.SendingSlot = isPlanKept ? _plannedSlot : ChooseSlot(now + 1, attempt);
        return TrueTime.Max(soonest, StartOf(_plannedSlot!.Value, soonest));
    }

    public Access Confirm(TrueTime start, Attempt attempt)
    {
        var slot = _plannedSlot!.Value;
        _plannedSlot = null;
        return Access.On(_slotframe.ChannelOf(_slotframe.CellTo(attempt.Destination), slot)) with { ScheduledAt = DueIn(slot) };
    }

    public TrueTime? OnSensed(TrueTime soonest, Transmission transmission) => null;

    public TrueTime? OnGarbled(TrueTime soonest) => null;

    public TrueTime? OnReserved(TrueTime soonest, TrueTime until) => null;

    public bool Overhears(Transmission transmission) => false;

    public LocalTime? ExpectedNear(LocalTime arrival) =>
        Windows?.Times is { Clock: var clock } times ? clock.ToLocal(DueIn(times.SlotOf(clock.ToNetwork(arrival)))) : null;

    public void SetClock(ClockMapping? clock)
    {
        if (clock is not { } known)
        {
            Windows = null;
            _plannedSlot = null;
            return;
        }

        var opens = MacSettings.TschOffset - (_settings.Guard / 2);
        Windows ??= new ReceiveWindows(_slotframe, opens, _settings.Guard, _site.Phy.ToReference);
        Windows.Times = new SlotTimes(_site.CounterOf(_radio), _site.TicksOf(_radio), known, _settings.Slot);
    }

    private long ChooseSlot(long first, Attempt attempt)
    {
        var cell = _slotframe.CellTo(attempt.Destination);
        var backsOff = cell == Cell.Shared && attempt.Retries > 0;
        var skipped = backsOff ? _random.Below(1 << Math.Min(MostBackoffExponent, LeastBackoffExponent + attempt.Retries)) : 0;
        return first + SlotTimes.Remainder(cell.Slot - first, _slotframe.Length) + ((long)skipped * _slotframe.Length);
    }

    private NetworkTime DueIn(long slot) => Windows!.Times.StartOf(slot) + MacSettings.TschOffset;

    private TrueTime StartOf(long slot, TrueTime asOf) => _site.StartFor(_radio, Windows!.Times.WhenDue(DueIn(slot), asOf));
}
