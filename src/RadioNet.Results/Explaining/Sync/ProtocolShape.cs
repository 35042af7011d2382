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
    public static ProtocolShape Of(string protocol) => protocol switch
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
