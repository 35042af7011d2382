using RadioNet.Benchmarks.Stress;

namespace RadioNet.Engine.Tests;

/// <summary>A few scenarios of the stress benchmark. docs/stress.md gives the reasons for the limits.</summary>
public class StressTests
{
    private const double MostActualOverStated = 3;
    private const double MostBeyondThreeSigma = 0.3;
    private const double MostDeviationsOfOneRadio = 5;

    // The last three add the mesh, tdoa and the tree, which the first ten do not draw.
    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 10), 14, 18, 22];

    [Theory]
    [MemberData(nameof(Seeds))]
    public async Task A_drawn_scenario_runs_and_keeps_its_stated_errors(int seed)
    {
        var run = await StressRun.OfSeedAsync(seed);
        void AtMost(double limit, double figure, string name) =>
            Assert.False(figure > limit, $"{name} is {figure}, over {limit}:\n{run.Drawn.Yaml}");

        Assert.True(run.Crash is null, $"{run.Crash}\n{run.Drawn.Yaml}");
        Assert.True(run["mac.sent"] > 0, run.Drawn.Yaml);
        Assert.True(double.IsFinite(run.SyncWorstOverRms) || run["ranging.count"] > 0, $"Nothing was scored:\n{run.Drawn.Yaml}");
        AtMost(MostActualOverStated, run["localization.actual_over_stated"], "The positions' actual over stated error");
        AtMost(MostBeyondThreeSigma, run["localization.beyond_three_sigma"], "The share of fixes beyond three deviations");
        if (!run.Drawn.IsObstructed)
        {
            AtMost(MostActualOverStated, run["ranging.actual_over_stated"], "The ranges' actual over stated error");
        }

        if (!run.Drawn.HasFaults)
        {
            AtMost(MostDeviationsOfOneRadio * Math.Sqrt(run["radios"]), run.SyncWorstOverRms, "The worst over the RMS error");
        }
    }

    [Fact]
    public void Every_scenario_of_the_whole_benchmark_is_valid_and_repeatable()
    {
        var drawn = Enumerable.Range(1, 300).Select(seed => ScenarioDraw.Of(seed)).ToList();

        Assert.All(drawn, each => Assert.Equal(each.Seed, Runs.Parse(each.Yaml).Seed));
        Assert.Equal(drawn, drawn.Select(each => ScenarioDraw.Of(each.Seed)));
    }
}
