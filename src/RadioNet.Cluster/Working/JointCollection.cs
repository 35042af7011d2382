namespace RadioNet.Cluster.Working;

/// <summary>
/// Has the workers of a run collect their garbage at the same time. Regions keep within a millisecond of each other, so a pause
/// of one stops all, and pauses at different times would add up. The first that is due names the round for all.
/// </summary>
/// <param name="allocatedBytes">Counts what this process has allocated.</param>
/// <param name="collect">Collects the young generations.</param>
internal sealed class JointCollection(Func<long> allocatedBytes, Action collect)
{
    public const long DueAfterBytes = 112 << 20;

    private readonly Lock _lock = new();
    private long _allocatedBefore = allocatedBytes();
    private long _round = -1;

    public JointCollection()
        : this(() => GC.GetTotalAllocatedBytes(), () => GC.Collect(1))
    {
    }

    /// <summary>The largest budget that the collector accepts, which keeps it from starting before it is due.</summary>
    /// <remarks>The runtime takes this setting only from the environment, and only at the start of a process.</remarks>
    public static KeyValuePair<string, string> Setting { get; } = new("DOTNET_GCgen0size", "0x8000000");

    /// <summary>To be called for each batch. In the named round it collects, unless there is little to gain.</summary>
    /// <returns>The latest round that has been named, to go with the batch.</returns>
    public long BeforeSending(long round)
    {
        lock (_lock)
        {
            var allocated = allocatedBytes() - _allocatedBefore;
            if (round == _round && allocated > DueAfterBytes / 2)
            {
                _allocatedBefore += allocated;
                collect();
            }
            else if (round > _round && allocated > DueAfterBytes)
            {
                _round = round + 1;
            }

            return _round;
        }
    }

    public void Hear(long namedRound)
    {
        lock (_lock)
        {
            _round = Math.Max(_round, namedRound);
        }
    }
}
