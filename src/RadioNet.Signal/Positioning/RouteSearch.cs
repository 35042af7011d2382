using RadioNet.Core;

namespace RadioNet.Signal.Positioning;

/// <summary>
/// Finds a rough route through a whole walk by the Viterbi algorithm. Each round of ranges offers the points at which its circles
/// meet, and the route takes the sequence that best balances fit against movement. A mirror image that wins one round therefore
/// loses to the rounds before and after it.
/// </summary>
internal static class RouteSearch
{
    private const int MostSurvivors = 48;

    /// <summary>
    /// A move's cost grows only linearly past this many standard deviations, so that a lost route can leap back.
    /// </summary>
    private const double Leap = 3;

    /// <summary>
    /// Obstructions outlast the noise that independence is measured on, so a round counts for less than that says.
    /// </summary>
    private const double RoundWeight = 0.35;

    /// <summary>Small errors that last can bring independence near zero, yet they do not blur a mistake of metres.</summary>
    private const double LeastIndependence = 0.1;

    /// <summary>A position for each range.</summary>
    /// <param name="ranges">In order of time.</param>
    /// <param name="space">Where the radio may be.</param>
    /// <param name="conditions">How the ranges err.</param>
    /// <param name="speedAt">The radio's rms speed along each axis in m/s, by the index of a range.</param>
    public static Point[] Find(
        IReadOnlyList<TimedRange> ranges, SearchSpace space, RangingConditions conditions, Func<int, double> speedAt)
    {
        var footprint = new Footprint(ranges.Select(range => range.Anchor));
        var weight = RoundWeight * Math.Max(LeastIndependence, conditions.Independence);
        List<Waypoint> survivors = [];
        foreach (var indices in TimedRange.Rounds(ranges, space.Dimensions))
        {
            TimedRange[] round = [.. indices.Select(index => ranges[index])];
            var seconds = round.Average(range => range.Seconds);
            var speed = indices.Max(speedAt);
            var blur = speed * (round[^1].Seconds - round[0].Seconds) / 4;
            var elapsed = survivors.Count == 0 ? 0 : seconds - survivors[0].Seconds;
            var reach = (speed * elapsed) + conditions.Deviation;
            Point[] places =
            [
                .. conditions.PlacesFor(round, space).Concat(survivors.Select(last => last.Position))
                    .DefaultIfEmpty(space.Place(round[0].Anchor)),
            ];
            var misfits = Array.ConvertAll(places, place => conditions.CostOf(round, place, blur));
            var least = misfits.Min();
            var tolerance = RoundCheck.ToleranceOf(round, places[Array.IndexOf(misfits, least)], space, conditions, blur);
            var waypoints = places.Zip(misfits, (place, misfit) =>
            {
                var (previous, cost) = BestApproach(survivors, place, reach);
                var remoteness = Remoteness(footprint.Overstep(place) / conditions.ClearDistance, elapsed);
                return new Waypoint(place, seconds, cost + remoteness + Discounted(misfit - least, weight, tolerance), previous);
            });
            survivors = Thin(waypoints, conditions.Deviation + blur);
        }

        return Interpolate(survivors[0], ranges);
    }

    /// <summary>
    /// Errors that last make a round worth little, but they do not excuse a place that the round contradicts. If they did,
    /// standing still in the wrong place would cost less than following the radio.
    /// </summary>
    private static double Discounted(double misfit, double weight, double tolerance) =>
        (weight * misfit) + ((1 - weight) * Math.Max(0, misfit - tolerance));

    /// <summary>
    /// Anchors are put up around the area of use, so of two mirror images the inner one is likelier. A power law leaves the last
    /// word to the ranges wherever they have one. It is counted by the second, so that frequent rounds do not strengthen it.
    /// </summary>
    private static double Remoteness(double overstep, double seconds) =>
        0.45 * Math.Min(seconds, 5) * Math.Log(1 + (5 * overstep));

    private static (Waypoint? Previous, double Cost) BestApproach(List<Waypoint> survivors, Point place, double reach)
    {
        (Waypoint? Previous, double Cost) best = (null, 0);
        foreach (var last in survivors)
        {
            var move = (place - last.Position).Norm / reach;
            var cost = last.Cost + (move < Leap ? move * move / 2 : Leap * (move - (Leap / 2)));
            best = best.Previous is null || cost < best.Cost ? (last, cost) : best;
        }

        return best;
    }

    /// <summary>
    /// The best waypoints at a spacing that grows with rank, so that copies of the leader do not crowd out rivals.
    /// </summary>
    private static List<Waypoint> Thin(IEnumerable<Waypoint> waypoints, double spacing)
    {
        List<Waypoint> kept = [];
        foreach (var waypoint in waypoints.OrderBy(waypoint => waypoint.Cost).TakeWhile(_ => kept.Count < MostSurvivors))
        {
            var apart = spacing * (1 + (kept.Count / 10.0));
            if (kept.TrueForAll(better => (better.Position - waypoint.Position).Norm > apart))
            {
                kept.Add(waypoint);
            }
        }

        return kept;
    }

    private static Point[] Interpolate(Waypoint next, IReadOnlyList<TimedRange> ranges)
    {
        var route = new Point[ranges.Count];
        for (var i = route.Length - 1; i >= 0; i--)
        {
            var seconds = ranges[i].Seconds;
            while (next.Previous is { } earlier && earlier.Seconds >= seconds)
            {
                next = earlier;
            }

            route[i] = next.Previous is { } last && seconds < next.Seconds
                ? last.Position + ((next.Position - last.Position) * ((seconds - last.Seconds) / (next.Seconds - last.Seconds)))
                : next.Position;
        }

        return route;
    }

    /// <summary>Not a record, whose equality and text would recurse down the whole route.</summary>
    private sealed class Waypoint(Point position, double seconds, double cost, Waypoint? previous)
    {
        public Point Position => position;

        public double Seconds => seconds;

        public double Cost => cost;

        public Waypoint? Previous => previous;
    }
}
