using RadioNet.Benchmarks.Coverage;
using RadioNet.Core;
using RadioNet.Results.Coverage;
using RadioNet.Results.Coverage.Placing;
using RadioNet.Scenarios;
using RadioNet.Scenarios.Model;

namespace RadioNet.Engine.Tests.Coverage;

public sealed class PlacingTests
{
    [Fact]
    public void Eight_placed_anchors_beat_the_best_of_a_hundred_random_placements()
    {
        var plan = new CoveragePlan(Halls.Hall(Halls.Walls), new CoverageOptions { Place = 8, Step = new Length(10) });
        var model = Halls.GaussianLinks(plan);

        var placed = new AnchorSearch(plan, model, default).Place(PlacedScenario.AnchorsFor(plan), 0, null);

        Assert.True(new CoverageMap(plan, model, placed).Quantile(0.9) < Halls.BestOfRandom(plan, model, 100));
        Assert.All(placed, anchor => Assert.True(anchor.Position is { X: >= 0 and <= 40, Y: >= 0 and <= 30, Z: 3 }));
    }

    [Fact]
    public void Kept_anchors_stay_and_the_search_repeats()
    {
        var plan = new CoveragePlan(Halls.Hall(), new CoverageOptions { Place = 1, KeepsAnchors = true, Step = new Length(10) });
        IReadOnlyList<RadioSetup> Placed() =>
            new AnchorSearch(plan, Halls.GaussianLinks(plan), default).Place(PlacedScenario.AnchorsFor(plan), plan.Kept, null);

        var placed = Placed();

        Assert.Equal(plan.Anchors, placed.Take(6));
        Assert.Equal("anchor-7", placed[6].Id);
        Assert.Equal(placed[6].Position, Placed()[6].Position);
    }

    [Theory]
    [InlineData("radios.a.tx_power=7dBm")]
    [InlineData("classes={ceiling: {ids: [a, b], tx_power: 7dBm}}")]
    public void The_placed_scenario_has_the_places_and_new_anchors_have_the_first_ones_hardware(string hardware)
    {
        var plan = new CoveragePlan(Halls.Hall([.. Halls.Tdoa, hardware]), new CoverageOptions { Place = 7 });
        var anchors = PlacedScenario.AnchorsFor(plan)
            .Select((anchor, index) => anchor with { Position = new Point(index, 1, 3) }).ToList();

        var placed = PlacedScenario.Of(plan, anchors);

        var stations = placed.Uplink.BaseStations.Select(station => placed.Radios[station.Index]).ToList();
        Assert.Equal(
            anchors.Select(anchor => (anchor.Id, anchor.Position)), stations.Select(station => (station.Id, station.Position)));
        Assert.Equal(placed.Uplink.BaseStations, placed.Localization.Anchors);
        Assert.Equal([7, 18, 7], new[] { stations[0], stations[2], stations[6] }.Select(station => station.Settings.TxPower.Dbm));
    }

    [Fact]
    public void A_scenario_needs_no_anchors_to_have_some_placed()
    {
        var scenario = Scenario.Parse(
            "{layout: {grid: {rows: 2, columns: 2, spacing: 10m}}, localization: {method: multilateration}}",
            new ScenarioOptions { AreAnchorsToCome = true });
        var plan = new CoveragePlan(scenario, new CoverageOptions { Place = 3 });

        var placed = PlacedScenario.Of(plan, PlacedScenario.AnchorsFor(plan));

        Assert.Equal(
            ["anchor-1", "anchor-2", "anchor-3"], placed.Localization.Anchors.Select(anchor => placed.Radios[anchor.Index].Id));
    }

    [Theory]
    [InlineData(2, 2, "needs 3 anchors")]
    [InlineData(8, 3, "--anchor-height")]
    public void Anchors_that_could_give_no_fix_are_not_placed(int count, int dimensions, string advice)
    {
        var scenario = Halls.Hall(Runs.Set("localization.dimensions", dimensions));

        var refusal = Assert.Throws<InputException>(() => new CoveragePlan(scenario, new CoverageOptions { Place = count }));

        Assert.Contains(advice, refusal.Message);
    }
}
