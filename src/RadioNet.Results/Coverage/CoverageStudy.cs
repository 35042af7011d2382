using RadioNet.Protocols;
using RadioNet.Protocols.Localization;
using RadioNet.Results.Coverage.Links;
using RadioNet.Results.Coverage.Placing;
using RadioNet.Results.Report;
using RadioNet.Scenarios;
using RadioNet.Scenarios.Files;
using RadioNet.Scenarios.Model;
using RadioNet.World;

namespace RadioNet.Results.Coverage;

/// <summary>All that <c>radionet coverage</c> finds.</summary>
internal sealed class CoverageStudy
{
    /// <summary>The median error of fewer links than this is uncertain by over 12%.</summary>
    private const int FewTrials = 100;

    private CoverageStudy(CoveragePlan plan, Scenario scenario, LinkModel model, CoverageMap map, CoverageMap? before)
    {
        Plan = plan;
        Scenario = scenario;
        Model = model;
        Map = map;
        Before = before;
        Warnings = [.. plan.Scenario.Notices, .. Doubts()];
    }

    public CoveragePlan Plan { get; }

    public LinkModel Model { get; }

    /// <summary>With the placed anchors, if any were asked for.</summary>
    public Scenario Scenario { get; }

    public CoverageMap Map { get; }

    /// <summary>The map of the scenario's own anchors, if it has some and others were placed.</summary>
    public CoverageMap? Before { get; }

    public bool HasPlaced => Plan.Options.Place is not null;

    /// <summary>How many of the map's anchors, from the first, stand where the scenario has them.</summary>
    public int Kept => Plan.Kept;

    public IReadOnlyList<string> Warnings { get; }

    /// <param name="plan">What to map.</param>
    /// <param name="observe">Runs the trials.</param>
    /// <param name="progress">Gives what to tell the share of a step that is done, by the step's name.</param>
    /// <param name="cancellation">Ends the study with no result.</param>
    public static async Task<CoverageStudy> RunAsync(
        CoveragePlan plan, Observe observe, Func<string, IProgress<double>>? progress, CancellationToken cancellation)
    {
        var model = await ModelOf(plan).ConfigureAwait(false);
        var own = new CoverageMap(plan, model, plan.Anchors, cancellation);
        if (plan.Options.Place is null)
        {
            return new CoverageStudy(plan, plan.Scenario, model, own, before: null);
        }

        var anchors = new AnchorSearch(plan, model, cancellation)
            .Place(PlacedScenario.AnchorsFor(plan), plan.Kept, progress?.Invoke("placing anchors"));
        var scenario = PlacedScenario.Of(plan, anchors);
        var placed = new CoveragePlan(scenario, plan.OptionsOfThisMap);
        model = placed.TriesOwnAnchors ? await ModelOf(placed).ConfigureAwait(false) : model;
        var map = new CoverageMap(placed, model, placed.Anchors, cancellation);
        return new CoverageStudy(plan, scenario, model, map, before: plan.Anchors.Count > 0 ? own : null);

        async Task<LinkModel> ModelOf(CoveragePlan tried)
        {
            var means = new MeanLinks(tried);
            var trials = await new Trials(tried, means).RunAsync(observe, progress?.Invoke("trying links")).ConfigureAwait(false);
            return new LinkModel(tried, means, trials);
        }
    }

    private static string Listed(List<RadioSetup> radios) => Wording.Some(radios.ConvertAll(radio => radio.Id));

    private IEnumerable<string> Doubts()
    {
        if (Model.TrialCount < FewTrials)
        {
            yield return $"Only {Amount.Count(Model.TrialCount, "trial link")} came into earshot, so the map is rough.";
        }

        if (Plan.Localization.Method == LocalizationMethod.Cooperative)
        {
            yield return "The map is of ranges to anchors alone. Radios that cooperate may be located farther out, and better.";
        }

        if (Plan.Scenario.Ranging?.Calibrate == true)
        {
            yield return "The map evens out how well tags calibrate in each place, so a point may be a third off.";
        }

        if (Plan.MostAnchors <= Plan.Space.Dimensions)
        {
            yield return $"ranging.neighbours is {Plan.MostAnchors}, but a fix needs {Plan.Space.Dimensions + 1} anchors.";
        }

        if (Map.Anchors.Take(Kept).Where(anchor => anchor.Route.Count > 0).ToList() is [_, ..] moving)
        {
            yield return $"Anchors that move are mapped where they start: {Listed(moving)}.";
        }

        if (Plan.Anchors.Skip(Map.Anchors.Count).ToList() is [_, ..] surplus)
        {
            yield return $"Fewer anchors were placed than the scenario has, so these are now tags: {Listed(surplus)}.";
        }

        if (Plan.HasUplink && StationsOutOfTouch() is [_, ..] apart)
        {
            yield return $"The map takes all stations to be in sync, but no chain of them joins the first to {Listed(apart)}.";
        }
    }

    private List<RadioSetup> StationsOutOfTouch()
    {
        var stations = new Site(Plan.Scenario with { Radios = Map.Anchors, Events = [] });
        var apart = stations.Radios.Skip(1).ToList();
        var joined = new Queue<RadioAddress>(stations.Radios.Take(1));
        while (joined.TryDequeue(out var station))
        {
            var heard = apart.FindAll(other => stations.Fading.Joins(station, other, TrueTime.Start));
            heard.ForEach(joined.Enqueue);
            apart.RemoveAll(heard.Contains);
        }

        return apart.ConvertAll(station => Map.Anchors[station.Index]);
    }
}
