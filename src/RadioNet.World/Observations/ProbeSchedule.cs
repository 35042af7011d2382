using RadioNet.Core;
using RadioNet.Scenarios;

namespace RadioNet.World.Observations;

/// <summary>The instants at which every radio's network time is looked at. The last is the end of the run.</summary>
internal sealed class ProbeSchedule(Scenario scenario)
{
    // Steps of 0.37 intervals visit 100 evenly spaced phases of the interval, and any dozen in a row are well spread.
    public const double IntervalsPerProbe = 0.37;
    private const int FewestIntervals = 10;

    private readonly Duration _period =
        Duration.Max(
            new Duration(1),
            Duration.Min(scenario.Sync.Interval, scenario.Duration / FewestIntervals) * IntervalsPerProbe);

    public long Count => ((scenario.Duration.Picoseconds - 1) / _period.Picoseconds) + 1;

    /// <summary><see cref="TrueTime.Never"/> past the last one.</summary>
    public TrueTime this[long index] =>
        index >= Count ? TrueTime.Never : TrueTime.Start + Duration.Min(scenario.Duration, _period * (index + 1));
}
