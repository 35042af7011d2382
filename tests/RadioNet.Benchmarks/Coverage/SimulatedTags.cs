using MathNet.Numerics.Statistics;
using RadioNet.Core;
using RadioNet.Engine;
using RadioNet.Results.Positioning;
using RadioNet.Scenarios;
using RadioNet.World.Observations;

namespace RadioNet.Benchmarks.Coverage;

/// <summary>Whole runs of a scenario with a tag at each of some points, to set a map against.</summary>
internal sealed class SimulatedTags
{
    private readonly List<PositionReading[][]> _bySeedAndTag = [];

    public static async Task<SimulatedTags> RunAsync(Scenario scenario, Point[] points, int firstSeed, int seeds)
    {
        var tags = new SimulatedTags();
        foreach (var seed in Enumerable.Range(firstSeed, seeds))
        {
            var run = await Observer.RunAsync(Halls.WithTags(scenario, points, seed), threads: 1, CancellationToken.None);
            var readings = run.OfType<PositionReading>().Where(reading => reading.Time.SinceStart >= scenario.Warmup)
                .ToLookup(reading => reading.Radio.Index - scenario.Radios.Count);
            tags._bySeedAndTag.Add([.. points.Select((_, index) => readings[index].ToArray())]);
        }

        return tags;
    }

    /// <summary>The <c>bound_m</c> of one point's tags of all seeds, as if they had stood in one run.</summary>
    public double BoundAt(int point) => BoundOf(_bySeedAndTag.SelectMany(run => run[point]));

    public IEnumerable<double> BoundsBySeedAt(int point) => _bySeedAndTag.Select(run => BoundOf(run[point]));

    public double AvailabilityAt(int point) => _bySeedAndTag.Average(run => run[point] is [.., { IsLocated: true }] ? 1 : 0);

    private static double BoundOf(IEnumerable<PositionReading> readings)
    {
        var located = readings.Where(reading => reading.IsLocated).ToList();
        return located.Select(reading => reading.BoundMetres).Median()
            * located.SelectMany(reading => reading.Misfits).Select(Math.Abs).Median() / LocalizationSection.MedianOfUnitGaussian;
    }
}
