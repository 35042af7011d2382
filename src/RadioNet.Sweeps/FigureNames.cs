namespace RadioNet.Sweeps;

/// <summary>What the dotted name of a summary's figure tells of it.</summary>
internal static class FigureNames
{
    private static readonly Dictionary<string, string> InWords = new()
    {
        ["sync.rms_ns"] = "Sync error, RMS",
        ["sync.p50_ns"] = "Sync error, median",
        ["sync.p95_ns"] = "Sync error, 95th percentile",
        ["sync.max_ns"] = "Sync error, worst",
        ["sync.neighbour_rms_ns"] = "Between neighbours, RMS",
        ["sync.neighbour_max_ns"] = "Between neighbours, worst",
        ["sync.pairwise_max_ns"] = "Between any two, worst",
        ["sync.unsynchronized"] = "Radios without network time",
        ["ranging.median_m"] = "Range error, median",
        ["localization.median_m"] = "Position error, median",
        ["localization.unlocated"] = "Radios unlocated",
        ["uplink.toa_median_ns"] = "Arrival-time error, median",
        ["tr_link.evm_db"] = "Error vector magnitude",
        ["mac.throughput_mbps"] = "Throughput",
        ["mac.missed_window"] = "Frames missed while asleep",
        ["energy.shortest_life_d"] = "Shortest battery life",
        ["energy.duty_cycle"] = "Duty cycle",
        ["traffic.lost_share"] = "Share of traffic lost",
    };

    // An ending stands before any shorter one that it ends with.
    private static readonly (string Ending, string Unit)[] Units =
    [
        ("_ms_per_s", "ms/s"), ("_mj_per_s", "mJ/s"), ("_per_s", "1/s"), ("_ns", "ns"), ("_us", "µs"), ("_ms", "ms"), ("_s", "s"),
        ("_d", "days"), ("_m", "m"), ("_hz", "Hz"), ("_db", "dB"), ("_dbm", "dBm"), ("_mw", "mW"), ("_mbps", "Mb/s"),
        ("_ppm", "ppm"),
    ];

    /// <summary>Such as "Sync error, RMS (ns)", or "delays.access.mean (µs)". A protocol's own metric keeps its name.</summary>
    public static string AxisTitle(string figure)
    {
        var (ending, unit) = Array.Find(Units, each => figure.EndsWith(each.Ending, StringComparison.Ordinal));
        return unit is null || CustomFigures.Include(figure)
            ? InWords.GetValueOrDefault(figure, figure)
            : $"{InWords.GetValueOrDefault(figure, figure[..^ending.Length])} ({unit})";
    }

    /// <summary>Whether it may well be negative, even if no run's was.</summary>
    public static bool IsSigned(string figure) => figure is "ranging.bias_m" || IsInDecibels(figure);

    public static bool IsInDecibels(string figure) =>
        figure.EndsWith("_db", StringComparison.Ordinal) || figure.EndsWith("_dbm", StringComparison.Ordinal);

    /// <summary>Whether it cannot exceed one.</summary>
    public static bool IsShare(string figure) => !CustomFigures.Include(figure)
        && figure.Split('.', '_') is [.., "share" or "availability"] or [.., "duty", "cycle"];
}
