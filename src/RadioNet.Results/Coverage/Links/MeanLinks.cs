using RadioNet.Core;
using RadioNet.Protocols;
using RadioNet.Scenarios;
using RadioNet.Scenarios.Model;
using RadioNet.World;
using RadioNet.World.Propagation;

namespace RadioNet.Results.Coverage.Links;

/// <summary>Asks the world's link budget about any anchors and tags, with its draws turned off.</summary>
internal sealed class MeanLinks
{
    private static readonly Timeline NoEvents = new([]);

    private readonly bool _isFromArrivals;
    private readonly int _firstTag;
    private readonly Geometry _geometry;
    private readonly LinkBudget _budget;
    private readonly LinkBudget? _withDetours;
    private readonly LinkBudget? _withoutWalls;

    public MeanLinks(CoveragePlan plan, IReadOnlyList<RadioSetup> anchors, IEnumerable<Point> tags)
    {
        _isFromArrivals = plan.IsFromArrivals;
        _firstTag = anchors.Count;
        var channel = plan.Scenario.Channel;
        var steady = channel with
        {
            PathLoss = channel.PathLoss with { Shadowing = default },
            Obstruction = channel.Obstruction with { Share = 0, Detour = default },
        };
        var scenario = plan.Scenario with
        {
            Radios =
            [
                .. anchors.Select(anchor => anchor with { Route = [] }),
                .. tags.Select(place => new RadioSetup("", place, plan.TagHardware)),
            ],
        };
        _geometry = new Geometry(scenario.Radios);
        _budget = BudgetOf(scenario, steady);
        if (channel.Walls.Count > 0)
        {
            _withDetours = BudgetOf(scenario, steady with { Obstruction = steady.Obstruction with { Detour = new Length(1e3) } });
            _withoutWalls = BudgetOf(scenario, steady with { Walls = [] });
        }
    }

    public static double InDecibels(double ratio) => 10 * Math.Log10(ratio);

    /// <summary>Whether two anchors are above each other's sensitivity.</summary>
    public bool Joins(int one, int other)
    {
        bool Hears(RadioAddress receiver, RadioAddress sender) =>
            _budget.MeanPower(sender, receiver, TrueTime.Start) > _budget.SensitivityOf(receiver);

        return Hears(new RadioAddress(one), new RadioAddress(other)) && Hears(new RadioAddress(other), new RadioAddress(one));
    }

    public MeanLink Between(int anchorIndex, int tagIndex)
    {
        var anchor = new RadioAddress(anchorIndex);
        var tag = new RadioAddress(_firstTag + tagIndex);
        var down = _budget.MeanPower(anchor, tag, TrueTime.Start);
        if (down == 0)
        {
            return new MeanLink(double.NegativeInfinity, double.NegativeInfinity, null, 0);
        }

        // A station times an uplink however weak it is, but the tag must hear it tell the time.
        var up = _budget.MeanPower(tag, anchor, TrueTime.Start);
        var margin = Math.Min(
            down / _budget.SensitivityOf(tag), _isFromArrivals ? double.PositiveInfinity : up / _budget.SensitivityOf(anchor));
        var link = new MeanLink(InDecibels(_isFromArrivals ? up : down), InDecibels(margin), null, 0);
        if (_withDetours is null)
        {
            return link;
        }

        var flight = _budget.FlightTime(anchor, tag, TrueTime.Start);
        return _withDetours.FlightTime(anchor, tag, TrueTime.Start) == flight ? link : link with
        {
            WallLossDb = InDecibels(_withoutWalls!.MeanPower(anchor, tag, TrueTime.Start) / down),
            ExtraMetres = Length.FlownIn(flight).Metres - _geometry.DistanceBetween(anchor, tag, TrueTime.Start).Metres,
        };
    }

    private LinkBudget BudgetOf(Scenario scenario, ChannelSettings channel) =>
        new(scenario with { Channel = channel }, _geometry, NoEvents);
}
