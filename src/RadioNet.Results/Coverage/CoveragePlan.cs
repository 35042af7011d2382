using RadioNet.Core;
using RadioNet.Protocols;
using RadioNet.Protocols.Localization;
using RadioNet.Results.Report;
using RadioNet.Scenarios;
using RadioNet.Scenarios.Layouts;
using RadioNet.Scenarios.Model;
using RadioNet.Signal.Positioning;
using RadioNet.World.Propagation;

namespace RadioNet.Results.Coverage;

/// <summary>What to map: a scenario and the options, checked, with their defaults filled in.</summary>
internal sealed class CoveragePlan
{
    private const int MostPoints = 1_000_000;
    private const double MostLinks = 50e6;

    // The step is a metre unless that gives too few points or too many. It is then the round one that gives up to UsualPoints.
    private const int FewestPointsAtAMetre = 100;
    private const int MostPointsAtAMetre = 50_000;
    private const int UsualPoints = 10_000;

    private const double UsualAnchorHeight = 2.5;

    /// <exception cref="InputException">No map can be made of this.</exception>
    public CoveragePlan(Scenario scenario, CoverageOptions options)
    {
        Scenario = scenario;
        Options = options;
        Localization = LocalizationOf(scenario);
        Anchors = [.. (HasUplink ? scenario.Uplink!.BaseStations : Localization.Anchors).Select(SetupOf)];
        var tags = scenario.Radios.Except(Localization.Anchors.Select(SetupOf)).ToList();
        Tag = options.Tag is { } id ? Named(id) : tags.FirstOrDefault();
        TagHardware = Tag is null ? scenario.Radio : NominalOf(Tag);

        var area = options.Area ?? scenario.FloorPlan?.Corners.Select(Extent.Of).Aggregate(Joined) ?? ExtentOfSite();
        var isHeightGiven = Localization.Dimensions == 2 && !scenario.InferredKeys.Contains("localization.height");
        var usualHeight = isHeightGiven || tags.Count == 0 ? Localization.Height.Metres : MedianHeightOf(tags);
        Grid = new PointGrid(area, StepOver(area), options.Height?.Metres ?? usualHeight);
        AnchorHeights = options.AnchorHeights ?? UsualAnchorHeights();
        CheckHeights();
        CheckPlacing();
    }

    public Scenario Scenario { get; }

    public CoverageOptions Options { get; }

    public LocalizationSettings Localization { get; }

    /// <summary>The scenario's; with an uplink, its base stations.</summary>
    public IReadOnlyList<RadioSetup> Anchors { get; }

    /// <summary>The radio that the tags are like; null if the scenario has only anchors.</summary>
    public RadioSetup? Tag { get; }

    public RadioSettings TagHardware { get; }

    public PointGrid Grid { get; }

    public HeightRange AnchorHeights { get; }

    public bool IsFromArrivals => Localization.Method == LocalizationMethod.Tdoa;

    /// <summary>Whether the arrivals are those of an uplink, and not of UWB blinks.</summary>
    public bool HasUplink => IsFromArrivals && !Scenario.TagsBlink;

    public bool IsUwb => Scenario.Radio.Phy == Phy.Ieee802154Hrp;

    /// <summary>
    /// Whether links are tried on the scenario's anchors and not on scattered ones. How well UWB radios calibrate and follow each
    /// other's clocks depends on where the anchors stand.
    /// </summary>
    public bool TriesOwnAnchors => IsUwb && Anchors.Count > Localization.Dimensions + (IsFromArrivals ? 1 : 0);

    /// <summary>How many of the scenario's anchors stay where they are.</summary>
    public int Kept => Options is { Place: null } or { KeepsAnchors: true } ? Anchors.Count : 0;

    /// <summary>How many the map has.</summary>
    public int AnchorCount => Kept + (Options.Place ?? 0);

    /// <summary>The most anchors that one fix uses.</summary>
    public int MostAnchors => IsFromArrivals ? int.MaxValue : Scenario.Ranging!.Neighbours;

    public SearchSpace Space => Localization.Dimensions == 3 ? SearchSpace.Volume : SearchSpace.Plane(Grid.Height);

    /// <summary>They map another scenario over the same points, and place nothing.</summary>
    public CoverageOptions OptionsOfThisMap => new()
    {
        Area = Grid.Area,
        Step = new Length(Grid.Step),
        Height = new Length(Grid.Height),
        Tag = Tag?.Id,
        Trials = Options.Trials,
    };

    public RandomKey Key => RandomKey.FromSeed(Scenario.Seed).With("coverage");

    /// <summary>A radio's hardware without what its own unit drew.</summary>
    public static RadioSettings NominalOf(RadioSetup radio) => radio.Settings.Nominal ?? radio.Settings;

    private static Extent Joined(Extent one, Extent other) => one.With(other);

    private static double MedianHeightOf(IReadOnlyList<RadioSetup> radios) =>
        radios.Select(radio => radio.Position.Z).Order().ElementAt(radios.Count / 2);

    private static LocalizationSettings LocalizationOf(Scenario scenario) => scenario switch
    {
        { Localization: null or { Method: LocalizationMethod.None } } => throw new InputException(
            scenario.Source, null, "a map needs a way to locate; give localization: {method: multilateration, anchors: [...]}"),
        { Channel.Gains: not null } => throw new InputException(
            scenario.Source,
            null,
            "measured links say nothing of other places; fit a path loss to them with radionet analyze links, and use that"),
        _ => scenario.Localization,
    };

    private RadioSetup SetupOf(RadioAddress radio) => Scenario.Radios[radio.Index];

    private RadioSetup Named(string id) => Scenario.Radios.FirstOrDefault(radio => radio.Id == id)
        ?? throw new InputException("--tag", null, new Roster(Scenario.Radios.Select(radio => radio.Id)).Missing(id));

    private Extent ExtentOfSite()
    {
        var extent = Scenario.Radios.SelectMany(radio => radio.Route.Select(stop => stop.Position).Append(radio.Position))
            .Concat(Scenario.Channel.Walls.SelectMany(wall => new[] { wall.From, wall.To }))
            .Select(Extent.Of).Aggregate(Joined);
        return extent is { Width: > 0, Depth: > 0 }
            ? extent
            : throw new InputException(Scenario.Source, null, "the radios and walls span no area; give --area or a floor_plan");
    }

    private double StepOver(Extent area)
    {
        var step = Options.Step?.Metres
            ?? (PointGrid.CountIn(area, 1) is >= FewestPointsAtAMetre and <= MostPointsAtAMetre
                ? 1
                : PointGrid.RoundUp(Math.Sqrt(area.Width * area.Depth / UsualPoints)));
        var points = PointGrid.CountIn(area, step);
        var anchors = Math.Max(Anchors.Count, AnchorCount);
        var excess = points > MostPoints ? $"{Amount.Count(points)} points are more than the limit of {Amount.Count(MostPoints)}"
            : points * anchors > MostLinks ? $"{Amount.Count(points)} points and {Amount.Count(anchors)} anchors make more "
                + $"links than the limit of {Amount.Count(MostLinks)}"
            : null;
        return excess is null
            ? step
            : throw new InputException("--step", null, $"{excess}; take a longer step or a smaller --area");
    }

    private HeightRange UsualAnchorHeights()
    {
        var level = Anchors.Count == 0 ? UsualAnchorHeight : MedianHeightOf(Anchors);
        return Localization.Dimensions == 3 && Anchors.Count > 0
            ? new HeightRange(Anchors.Min(anchor => anchor.Position.Z), Anchors.Max(anchor => anchor.Position.Z))
            : new HeightRange(level, level);
    }

    private void CheckHeights()
    {
        if (Scenario.Channel.Ground?.Level.Metres is { } ground && Math.Min(Grid.Height, AnchorHeights.Low) <= ground)
        {
            var option = Grid.Height <= ground ? "--height" : "--anchor-height";
            throw new InputException(option, null, "give a height above channel.ground.level");
        }
    }

    private void CheckPlacing()
    {
        if (Options.Place is null)
        {
            return;
        }

        var dimensions = Localization.Dimensions;
        if (AnchorCount <= dimensions)
        {
            var hint = Kept == 0 && Anchors.Count > 0 ? "; with --keep they join the scenario's" : "";
            throw new InputException("--place", null, $"a fix in {dimensions} dimensions needs {dimensions + 1} anchors{hint}");
        }

        double[] heights = [AnchorHeights.Low, AnchorHeights.High, .. Anchors.Take(Kept).Select(anchor => anchor.Position.Z)];
        if (dimensions == 3 && heights.Max() - heights.Min() <= SearchSpace.LevelTolerance)
        {
            throw new InputException(
                "--anchor-height", null, "level anchors cannot tell a height; give the lowest and the highest, as in 0.5m,4m");
        }
    }
}
