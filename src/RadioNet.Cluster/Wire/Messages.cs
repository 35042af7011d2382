using MemoryPack;
using RadioNet.Cluster.Nodes;
using RadioNet.Engine.Tiles;
using RadioNet.Scenarios;

namespace RadioNet.Cluster.Wire;

/// <summary>
/// Everything that one node can say to another. On the wire a message is its tag and its fields, with no type name.
/// </summary>
/// <remarks>The first two must keep their tags and layouts, because nodes of different versions exchange them.</remarks>
[MemoryPackable]
[MemoryPackUnion(0, typeof(Hello))]
[MemoryPackUnion(1, typeof(Refusal))]
[MemoryPackUnion(2, typeof(Welcome))]
[MemoryPackUnion(3, typeof(Goodbye))]
[MemoryPackUnion(4, typeof(TileOrder))]
[MemoryPackUnion(5, typeof(BorderCrossing))]
[MemoryPackUnion(6, typeof(EpochReport))]
[MemoryPackUnion(7, typeof(EpochReceipt))]
[MemoryPackUnion(8, typeof(BatchLost))]
[MemoryPackUnion(9, typeof(RunOrder))]
[MemoryPackUnion(10, typeof(RunReport))]
[MemoryPackUnion(11, typeof(JobFailed))]
[MemoryPackUnion(12, typeof(LullReport))]
[MemoryPackUnion(13, typeof(FloorNotice))]
internal partial interface IMessage;

/// <summary>A message about one job: an attempt at a partitioned run, or one run of a sweep.</summary>
internal interface IJobMessage
{
    /// <summary>
    /// The coordinator counts these up, so that nothing left over from one attempt is taken for part of the next.
    /// </summary>
    long Job { get; }
}

/// <summary>A worker offers its threads.</summary>
[MemoryPackable]
internal sealed partial record Hello(NodeIdentity Identity, int Threads, int ProcessId) : IMessage;

[MemoryPackable]
internal sealed partial record Refusal(string Reason) : IMessage;

[MemoryPackable]
internal sealed partial record Welcome : IMessage;

/// <summary>The coordinator has no more work, or a worker is stopping.</summary>
[MemoryPackable]
internal sealed partial record Goodbye : IMessage;

/// <summary>
/// Has a worker drop any tiles that it has, and run those of one node from the start. <c>Nodes</c> gives each node's id,
/// <c>IsLogRead</c> says whether the coordinator has any use for the protocols' log events, and <c>IsExplained</c> the
/// same of what explains an error.
/// </summary>
[MemoryPackable]
internal sealed partial record TileOrder(
    long Job, PackedScenario Scenario, TileMap Map, int Node, long[] Nodes, bool IsLogRead, bool IsExplained)
    : IMessage, IJobMessage;

[MemoryPackable]
internal sealed partial record BorderCrossing(long Job, Bundle Bundle) : IMessage, IJobMessage;

[MemoryPackable]
internal sealed partial record LullReport(long Job, Lull Lull) : IMessage, IJobMessage;

[MemoryPackable]
internal sealed partial record FloorNotice(long Job, Floor Floor) : IMessage, IJobMessage;

[MemoryPackable]
internal sealed partial record EpochReport(long Job, EpochPart Part) : IMessage, IJobMessage;

[MemoryPackable]
internal sealed partial record EpochReceipt(long Job) : IMessage, IJobMessage;

/// <summary>A worker has found a gap in the numbers of its bundles, and has stopped.</summary>
[MemoryPackable]
internal sealed partial record BatchLost(long Job, string Cause) : IMessage, IJobMessage;

/// <summary>Has a worker do one whole run, on one thread.</summary>
[MemoryPackable]
internal sealed partial record RunOrder(long Job, PackedScenario Scenario, long Seed) : IMessage, IJobMessage;

/// <summary>Brings the text of a run's summary.json.</summary>
[MemoryPackable]
internal sealed partial record RunReport(long Job, string Summary) : IMessage, IJobMessage;

/// <summary>The simulation threw, as it would on any other node.</summary>
[MemoryPackable]
internal sealed partial record JobFailed(long Job, string Cause, string Details) : IMessage, IJobMessage;

/// <summary>A <see cref="ScenarioBundle"/> as it travels. It is data only: protocols are named in it, never contained.</summary>
[MemoryPackable]
internal sealed partial record PackedScenario(string Yaml, Dictionary<string, byte[]> Files)
{
    public static PackedScenario Of(ScenarioBundle bundle) => new(bundle.Yaml, new Dictionary<string, byte[]>(bundle.Files));

    public Scenario Load(ScenarioOptions options) => new ScenarioBundle(Yaml, Files).Load(options);
}
