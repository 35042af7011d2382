using RadioNet.Core;
using RadioNet.Protocols;
using RadioNet.Scenarios.Model;
using RadioNet.World;

namespace RadioNet.Results.Coverage.Links;

/// <summary>What one seed adds to a <see cref="MeanLink"/>.</summary>
/// <param name="GainDb">By shadowing, fading and unnamed obstructions.</param>
/// <param name="DetourMetres">By the drawn detour of an obstructed link.</param>
internal readonly record struct Luck(double GainDb, double DetourMetres)
{
    /// <summary>So many draws stand behind each one that is kept, which makes the kept ones nearly exact quantiles.</summary>
    private const int Thinning = 12;

    /// <summary>Has the world draw one link many times over, by standing that many tags in one place.</summary>
    public static Luck[] Of(CoveragePlan plan, RadioSetup anchor, Point place, MeanLink mean, int count)
    {
        var twins = Enumerable.Repeat(new RadioSetup("", place, plan.TagHardware), count * Thinning);
        var site = new Site(plan.Scenario with
        {
            Radios = [anchor with { Route = [] }, .. twins],
            Events = [],
            Channel = plan.Scenario.Channel with { InterferenceFloor = new Power(-1000) },
        });
        var first = new RadioAddress(0);
        var draws = site.Radios.Skip(1).Select(tag => plan.IsFromArrivals ? On(tag, first) : On(first, tag));

        // Clear links are thinned by their gain, and obstructed ones by their detour.
        return [.. draws.OrderBy(luck => Math.Round(luck.DetourMetres, 2)).ThenBy(luck => luck.GainDb)
            .Where((_, rank) => rank % Thinning == Thinning / 2)];

        Luck On(RadioAddress sender, RadioAddress receiver)
        {
            var meanPower = site.Budget.MeanPower(sender, receiver, TrueTime.Start);
            var power = site.Phy.FadedPower(meanPower, site.Fading.RaysOf(sender, receiver, TrueTime.Start));
            var detour = site.Budget.FlightTime(sender, receiver, TrueTime.Start) - anchor.Position.DistanceTo(place).FlightTime;
            return new Luck(MeanLinks.InDecibels(power) - mean.SnrDb, Length.FlownIn(detour).Metres);
        }
    }
}
