using RadioNet.Protocols;
using RadioNet.World;
using RadioNet.World.Mac;
using RadioNet.World.SharedMedium;

namespace RadioNet.Engine.Tiles;

/// <summary>The turns that a tile's radios have coming: interrupts from the medium, and their own alarms.</summary>
internal sealed class Agenda(Site site)
{
    // Alarms lie far ahead and are many, so they stay out of the small, busy queue of interrupts.
    private readonly EventQueue<Interrupt, EventOrder> _interrupts = new();
    private readonly EventQueue<RadioAddress, TrueTime> _wakes = new();
    private readonly RadioMap<TrueTime?> _wakeOf = new(site.Count);

    public TrueTime Next => TrueTime.Min(NextInterrupt, NextWake);

    /// <summary>The one that <see cref="Take"/> would give.</summary>
    public RadioAddress NextRadio => NextInterrupt <= NextWake ? _interrupts.First.Order.Source : _wakes.First.Item;

    private TrueTime NextInterrupt => _interrupts.Count > 0 ? _interrupts.First.Order.Time : TrueTime.Never;

    private TrueTime NextWake => _wakes.Count > 0 ? _wakes.First.Order : TrueTime.Never;

    public void Add(Interrupt interrupt) =>
        _interrupts.Enqueue(interrupt, new EventOrder(interrupt.At, 0, interrupt.Radio, interrupt.Sequence));

    /// <summary>Replaces a radio's next alarm.</summary>
    public void SetWake(RadioAddress radio, TrueTime time)
    {
        ref var wake = ref _wakeOf.SlotOf(radio);
        if (time != wake)
        {
            wake = time;
            if (time != TrueTime.Never)
            {
                _wakes.Enqueue(radio, time);
            }

            DropReplacedWakes();
        }
    }

    /// <summary>
    /// The turn at <see cref="Next"/>. Ties need no order: radios are independent, and each runs its alarms first.
    /// </summary>
    public (RadioAddress Radio, Interrupt? Interrupt) Take()
    {
        if (NextInterrupt <= NextWake)
        {
            var interrupt = _interrupts.Dequeue().Item;
            return (interrupt.Radio, interrupt);
        }

        var radio = _wakes.Dequeue().Item;
        _wakeOf.SlotOf(radio) = null;
        DropReplacedWakes();
        return (radio, null);
    }

    /// <summary>Returns a way to list what the turns that are coming at the time can lead to.</summary>
    public Action ForesightFor(IProspectSink sink)
    {
        Func<Interrupt, EventOrder, bool> onInterrupt = (_, order) => Expect(order.Source, order.Time, isAlarm: false);
        Func<RadioAddress, TrueTime, bool> onWake = (radio, time) => Expect(radio, time, isAlarm: true);
        return () =>
        {
            _interrupts.Visit(onInterrupt);
            _wakes.Visit(onWake);
        };

        bool Expect(RadioAddress radio, TrueTime time, bool isAlarm)
        {
            var onset = site.Lookahead.OnsetAfterTurn(time);
            if (onset >= sink.Limit)
            {
                return false;
            }

            if (!isAlarm || _wakeOf[radio] == time)
            {
                sink.Expect(new Prospect(radio, onset, Spread.FromHost));
            }

            return true;
        }
    }

    private void DropReplacedWakes()
    {
        while (_wakes.Count > 0 && _wakeOf[_wakes.First.Item] != _wakes.First.Order)
        {
            _wakes.Dequeue();
        }
    }
}
