using System.Runtime.CompilerServices;
using RadioNet.Protocols;

namespace RadioNet.World;

/// <summary>
/// The one order of events: by time, then kind, then source, then the source's own count. It never depends on when an event
/// arrived, which is why a result is the same on any number of threads and nodes.
/// </summary>
internal readonly record struct EventOrder(TrueTime Time, int Kind, RadioAddress Source, long Sequence) : IComparable<EventOrder>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int CompareTo(EventOrder other) =>
        Time != other.Time ? Time.CompareTo(other.Time)
        : Kind != other.Kind ? Kind - other.Kind
        : Source != other.Source ? Source.Index - other.Source.Index
        : Sequence.CompareTo(other.Sequence);
}
