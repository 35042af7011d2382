using RadioNet.Protocols.Sync.Glossy;
using RadioNet.Protocols.Sync.Servos;
using RadioNet.Protocols.Sync.Trees;
using RadioNet.Scenarios;

namespace RadioNet.Results.Explaining.Sync;

/// <summary>Which stamps a protocol makes an offset from.</summary>
internal enum Comparison
{
    /// <summary>Two-way if the frame that it reports on answers one of its own, and otherwise taken for one-way.</summary>
    Unknown,
    OneWay,
    TwoWay,

    /// <summary>One-way, less a delay that other frames measured both ways.</summary>
    MeasuredDelay,

    /// <summary>Two radios' arrival stamps on the frame of a third.</summary>
    Arrivals,

    /// <summary>The frames are not seen one by one, so the front ends' delays stay in the link's bias.</summary>
    Unseen,
}

/// <summary>What a protocol's servo is given.</summary>
internal enum Filtering
{
    /// <summary>The link between two raw counters. The parent's network time is added unfiltered.</summary>
    Link,

    /// <summary>The parent's network time.</summary>
    ParentsTime,

    /// <summary>The time that the parent received, before its own servo.</summary>
    RelayedTime,
}

/// <summary>How errors travel through a sync protocol, as far as its corrections do not show it.</summary>
internal readonly record struct ProtocolShape(Comparison Comparison, Filtering Filtering)
{
    private const int UsualTableSize = 8;

    // A longer table is followed by its gains, which takes no memory.
    private const int LongestTableKept = 64;

    /// <summary>The entries of a built-in regression; zero for any other servo.</summary>
    public int TableSize { get; private init; }

    public bool IsKalman { get; private init; }

    public static ProtocolShape Of(Scenario scenario)
    {
        var shape = Of(scenario.Sync.Protocol);
        var servo = shape.Comparison == Comparison.TwoWay ? scenario.Sync.Servo : null;
        var size = scenario.SyncProtocol!.Parameters switch
        {
            TableParameters table => table.TableSize,
            GlossyParameters glossy => glossy.TableSize,
            TreeParameters { TableSize: { } given } => given,
            _ => servo == "regression" ? UsualTableSize : 0,
        };
        return shape with { TableSize = size > LongestTableKept ? 0 : size, IsKalman = servo == "kalman" && size == 0 };
    }

    private static ProtocolShape Of(string protocol) => protocol switch
    {
        "tr-ts" or "tr-ts-mesh" or "tpsn" => new(Comparison.TwoWay, Filtering.Link),
        "rbs" => new(Comparison.Arrivals, Filtering.Link),
        "ftsp" => new(Comparison.OneWay, Filtering.ParentsTime),
        "pulsesync" => new(Comparison.OneWay, Filtering.RelayedTime),
        "tats" => new(Comparison.MeasuredDelay, Filtering.RelayedTime),
        "ptp" => new(Comparison.MeasuredDelay, Filtering.ParentsTime),
        "glossy" or "tsch" => new(Comparison.Unseen, Filtering.ParentsTime),
        _ => new(Comparison.Unknown, Filtering.ParentsTime),
    };
}
