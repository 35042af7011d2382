namespace RadioNet.World;

/// <summary>
/// A four-ary heap. Unlike <see cref="PriorityQueue{TItem, TOrder}"/>, it can list its first items without touching the rest.
/// </summary>
internal sealed class EventQueue<TItem, TOrder>
    where TOrder : struct, IComparable<TOrder>
{
    private const int Arity = 4;

    private (TItem Item, TOrder Order)[] _entries = new (TItem, TOrder)[16];

    public int Count { get; private set; }

    /// <summary>The queue must not be empty.</summary>
    public ref readonly (TItem Item, TOrder Order) First => ref _entries[0];

    public void Enqueue(TItem item, TOrder order)
    {
        if (Count == _entries.Length)
        {
            Array.Resize(ref _entries, 2 * Count);
        }

        var entries = _entries.AsSpan();
        var hole = Count++;
        while (hole > 0 && (hole - 1) / Arity is var parent && order.CompareTo(entries[parent].Order) < 0)
        {
            entries[hole] = entries[parent];
            hole = parent;
        }

        entries[hole] = (item, order);
    }

    public (TItem Item, TOrder Order) Dequeue()
    {
        var first = _entries[0];
        var entries = _entries.AsSpan(0, --Count);
        var last = _entries[Count];
        _entries[Count] = default;
        var hole = 0;
        for (var child = 1; child < entries.Length; child = (Arity * hole) + 1)
        {
            var least = child;
            for (var end = Math.Min(child + Arity, entries.Length); ++child < end;)
            {
                least = entries[child].Order.CompareTo(entries[least].Order) < 0 ? child : least;
            }

            if (last.Order.CompareTo(entries[least].Order) <= 0)
            {
                break;
            }

            entries[hole] = entries[least];
            hole = least;
        }

        if (Count > 0)
        {
            entries[hole] = last;
        }

        return first;
    }

    /// <summary>Shows items in no fixed order, and surely all that come before any which the visitor turns down.</summary>
    /// <param name="visit">Returns false for an item that is too late to matter.</param>
    public void Visit(Func<TItem, TOrder, bool> visit) => Visit(0, 1, visit);

    private void Visit(int first, int siblings, Func<TItem, TOrder, bool> visit)
    {
        for (var index = first; index < Math.Min(first + siblings, Count); index++)
        {
            if (visit(_entries[index].Item, _entries[index].Order))
            {
                Visit((Arity * index) + 1, Arity, visit);
            }
        }
    }
}
