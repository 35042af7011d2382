using RadioNet.Core;
using RadioNet.Protocols;
using RadioNet.Scenarios;
using RadioNet.Scenarios.Model;
using RadioNet.World.Clocks;
using RadioNet.World.Mac;
using RadioNet.World.Phys;
using RadioNet.World.Propagation;
using RadioNet.World.Surveys;

namespace RadioNet.World;

/// <summary>
/// The truth about a scenario. Every answer is a function of the seed and the question, so all actors of a process share one
/// instance and every node builds an equal one.
/// </summary>
internal sealed class Site
{
    private readonly ClockShop _clockShop;
    private readonly Counter?[] _counters;
    private readonly Counter?[] _crystals;
    private readonly RadioSettings[] _settings;
    private readonly Lazy<Routes> _routes;
    private readonly Lazy<INeighbourhoods> _plannedEarshots;
    private readonly Func<MacSettings, MacProfile> _macs;

    /// <param name="scenario">What to simulate.</param>
    /// <param name="macs">Stands in for the <see cref="MacCatalogue"/>.</param>
    public Site(Scenario scenario, Func<MacSettings, MacProfile>? macs = null)
    {
        Scenario = scenario;
        Key = RandomKey.FromSeed(scenario.Seed);
        Timeline = new Timeline(scenario.Events);
        _clockShop = new ClockShop(Key);
        _counters = new Counter?[scenario.Radios.Count];
        _crystals = new Counter?[scenario.Radios.Count];
        _routes = new Lazy<Routes>(() => new Routes(this, scenario.Traffic?.To ?? scenario.Sync.Root));
        CountsEnergy = scenario.CountsEnergy;
        _settings = [.. scenario.Radios.Select(radio => radio.Settings)];
        Phy = PhyCatalogue.For(_settings[0]);
        _macs = macs ?? new MacCatalogue(Phy).For;
        Lookahead = new Lookahead(Phy, Radios.Select(MacOf), [.. _settings.Select(radio => radio.Delays)]);
        var leastFrontEnds = _settings.Min(radio => radio.FrontEnd.TxDelay) + _settings.Min(radio => radio.FrontEnd.RxDelay);
        FrontEndAdvance = Duration.Max(Duration.Zero, -leastFrontEnds);
        Geometry = new Geometry(scenario.Radios, until: End + Lookahead.CommandLead);
        Area = Geometry.Area;
        var directPaths = DirectPaths.Of(scenario, Geometry, Phy);
        Budget = new LinkBudget(scenario, Geometry, Timeline, directPaths);
        Fading = new Fading(scenario, Geometry, Budget, Phy, directPaths);
        Earshots = Budget.Measured is null
            ? new Neighbourhoods(Geometry, Area, Budget.Earshot)
            : new LinkedNeighbourhoods(Budget, Count);
        _plannedEarshots = new Lazy<INeighbourhoods>(() =>
            Geometry.TopSpeed == 0 ? Earshots : new Neighbourhoods(new Geometry(scenario.Radios), Area, Budget.Earshot));
        Hops = new HopBounds(Geometry, Budget, Lookahead);
        LinkLimit.Require(this);
        Datasheets = new Datasheets();
    }

    public Scenario Scenario { get; }

    public RandomKey Key { get; }

    public Timeline Timeline { get; }

    public Geometry Geometry { get; }

    public Extent Area { get; }

    public LinkBudget Budget { get; }

    public Fading Fading { get; }

    /// <summary>The radios that may ever detect each other.</summary>
    public INeighbourhoods Earshots { get; }

    /// <summary>The same over whole routes, so that a MAC's schedule does not depend on the duration.</summary>
    public INeighbourhoods PlannedEarshots => _plannedEarshots.Value;

    public HopBounds Hops { get; }

    /// <summary>To the radio that receives all traffic, or else to the root.</summary>
    public Routes Routes => _routes.Value;

    /// <inheritdoc cref="Scenario.CountsEnergy"/>
    public bool CountsEnergy { get; }

    public IPhy Phy { get; }

    public Datasheets Datasheets { get; }

    public Lookahead Lookahead { get; }

    /// <summary>The most by which negative front-end delays bring a signal forward.</summary>
    public Duration FrontEndAdvance { get; }

    /// <summary>Whether anyone reads the protocols' log events. Set it before the radios start; it changes no result.</summary>
    public bool IsLogRead { get; set; }

    /// <summary>Whether anyone traces errors to their causes. Set it before the radios start; it changes no result.</summary>
    public bool IsExplained { get; set; }

    public int Count => _counters.Length;

    public IEnumerable<RadioAddress> Radios => Enumerable.Range(0, Count).Select(index => new RadioAddress(index));

    public TrueTime End => TrueTime.Start + Scenario.Duration;

    public RadioSettings SettingsOf(RadioAddress radio) => _settings[radio.Index];

    public MacProfile MacOf(RadioAddress radio) => _macs(SettingsOf(radio).Mac);

    // Two threads may build the same counter at once; the two are equal, so either may stay.
    public Counter CounterOf(RadioAddress radio) =>
        _counters[radio.Index] ??= _clockShop.Build(radio, Scenario.Radios[radio.Index], Timeline.Of(radio));

    /// <summary>What drives a radio's samples and carrier: its counter, unless its chip has a crystal of its own.</summary>
    public Counter CrystalOf(RadioAddress radio) => SettingsOf(radio).Crystal is null
        ? CounterOf(radio)
        : _crystals[radio.Index] ??= _clockShop.BuildCrystal(radio, Scenario.Radios[radio.Index]);

    /// <summary>A radio's counter at the instant of a reading of its crystal.</summary>
    public LocalTime CounterAt(RadioAddress radio, ClockReading crystal) =>
        SettingsOf(radio).Crystal is null ? crystal.Local : CounterOf(radio).At(crystal.True).Local;

    public Ticks TicksOf(RadioAddress radio) => new(SettingsOf(radio).Timer);

    /// <summary>
    /// The start of a frame whose reference sample is due at an instant. It leaves on its sender's next chance, so half a step
    /// less makes that the nearest.
    /// </summary>
    public TrueTime StartFor(RadioAddress sender, TrueTime reference) =>
        reference - Phy.ToReference - SendRateOf(sender).TimeOf(0.5);

    /// <summary>How often by its crystal a radio can start a frame.</summary>
    public Frequency SendRateOf(RadioAddress radio) =>
        SettingsOf(radio).Timer is { SendsOnTicks: true, Rate: { } rate } ? rate : _settings[0].SampleRate;

    public Frequency CarrierOf(int channel) => new(_settings[0].Carrier.Hertz + Phy.Channels.OffsetOf(channel).Hertz);

    /// <summary>Whether what happens at an instant counts in the statistics.</summary>
    public bool IsScored(TrueTime time) => time.SinceStart >= Scenario.Warmup && time <= End;
}
