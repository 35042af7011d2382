using RadioNet.Core;
using RadioNet.Protocols;
using RadioNet.Scenarios;
using RadioNet.Scenarios.Model;
using RadioNet.World;
using RadioNet.World.Phys;
using RadioNet.World.Propagation;

namespace RadioNet.Results.Coverage.Links;

/// <summary>
/// Asks the world's link budget and direct paths about an anchor and a tag at any two places, with the draws turned off. For one
/// thread.
/// </summary>
internal sealed class MeanLinks
{
    /// <summary>A direct path that is this much weaker among its echoes is lost, however much weaker still it is.</summary>
    private const double LostDb = -30;

    private static readonly RadioAddress Anchor = new(0);
    private static readonly RadioAddress Tag = new(1);

    // The world indexes its walls when it is made. So it is made once, for two radios whose one-stop routes are then rewritten.
    private readonly Waypoint[] _anchorStop = new Waypoint[1];
    private readonly Waypoint[] _tagStop = new Waypoint[1];

    private readonly CoveragePlan _plan;
    private readonly Scenario _steady;
    private readonly Geometry _geometry;
    private readonly IPhy _phy;
    private readonly DirectPaths? _directPaths;
    private readonly Dictionary<RadioSettings, LinkBudget> _budgets = new(ReferenceEqualityComparer.Instance);

    public MeanLinks(CoveragePlan plan)
    {
        _plan = plan;
        var channel = plan.Scenario.Channel;
        _steady = plan.Scenario with
        {
            Radios =
            [
                new RadioSetup("", default, plan.TagHardware) { Route = _anchorStop },
                new RadioSetup("", default, plan.TagHardware) { Route = _tagStop },
            ],
            Channel = channel with
            {
                PathLoss = channel.PathLoss with { Shadowing = default },

                // A detour changes no power, and a long one shows which links have one.
                Obstruction = channel.Obstruction with { Share = 0, Detour = new Length(1e3) },
            },
        };
        _geometry = new Geometry(_steady.Radios);
        _phy = PhyCatalogue.For(plan.TagHardware);
        _directPaths = DirectPaths.Of(_steady, _geometry, _phy);
    }

    public static double InDecibels(double ratio) => 10 * Math.Log10(ratio);

    /// <summary>Beyond this no frame between a tag and such an anchor is detected.</summary>
    public Length EarshotOf(RadioSettings anchor) => BudgetOf(anchor).Earshot;

    public MeanLink Between(RadioSetup anchor, Point tag)
    {
        _anchorStop[0] = new Waypoint(Duration.Zero, anchor.Position);
        _tagStop[0] = new Waypoint(Duration.Zero, tag);
        var budget = BudgetOf(anchor.Settings);
        var down = budget.MeanPower(Anchor, Tag, TrueTime.Start);
        if (down == 0)
        {
            return new MeanLink(double.NegativeInfinity, double.NegativeInfinity);
        }

        // A station times an uplink however weak it is, but the tag must hear it tell the time. A tag that blinks hears nothing.
        var up = budget.MeanPower(Tag, Anchor, TrueTime.Start);
        var margin = Math.Min(
            _plan.Scenario.TagsBlink ? double.PositiveInfinity : down / budget.SensitivityOf(Tag),
            _plan.HasUplink ? double.PositiveInfinity : up / budget.SensitivityOf(Anchor));
        var link = new MeanLink(InDecibels(_plan.IsFromArrivals ? up : down), InDecibels(margin))
        {
            IsDetoured = budget.FlightTime(Anchor, Tag, TrueTime.Start) != anchor.Position.DistanceTo(tag).FlightTime,
        };
        if (_directPaths?.Between(Anchor, Tag, TrueTime.Start, channel: null) is not var (through, reflected, meanGain))
        {
            return link;
        }

        var gain = reflected.Gain == 0 ? Math.Pow(through.Gain.Magnitude, 2) : _phy.FadedPower(1, [through, reflected]);
        var directDb = Math.Max(LostDb, InDecibels(gain / meanGain));
        var extra = directDb > LostDb ? through.DelaySeconds * Length.SpeedOfLight : 0;
        return link with { DirectDb = directDb, ExtraMetres = extra };
    }

    private LinkBudget BudgetOf(RadioSettings anchor)
    {
        if (!_budgets.TryGetValue(anchor, out var budget))
        {
            var pair = _steady with { Radios = [_steady.Radios[0] with { Settings = anchor }, _steady.Radios[1]] };
            _budgets[anchor] = budget = new LinkBudget(pair, _geometry, new Timeline([]), _directPaths);
        }

        return budget;
    }
}
