using RadioNet.Core;
using RadioNet.Protocols;
using RadioNet.Scenarios.Model;

namespace RadioNet.World.Propagation;

/// <summary>Where every radio is at any instant.</summary>
internal sealed class Geometry
{
    private readonly IReadOnlyList<RadioSetup> _radios;
    private readonly Point[] _starts;
    private readonly bool[] _moves;
    private readonly Dictionary<int, Extent> _roamed = [];

    /// <param name="radios">By address.</param>
    /// <param name="until">The last instant that <see cref="ExtentOf"/> covers. A route's last leg may go on far beyond.</param>
    public Geometry(IReadOnlyList<RadioSetup> radios, TrueTime? until = null)
    {
        _radios = radios;
        _starts = [.. radios.Select(radio => radio.Position)];
        _moves = [.. radios.Select(radio => radio.Route.Count > 0)];
        var end = until ?? TrueTime.Never;
        foreach (var (index, radio) in radios.Index().Where(radio => _moves[radio.Index]))
        {
            _roamed[index] = radio.Route.Where(stop => stop.At <= end.SinceStart).Select(stop => stop.Position)
                .Append(PositionOf(new RadioAddress(index), end))
                .Aggregate(Extent.Of(radio.Position), (extent, place) => extent.With(Extent.Of(place)));
        }
    }

    /// <summary>Holds every radio, and the whole of every route.</summary>
    public Extent Area => _starts.Concat(_radios.SelectMany(radio => radio.Route).Select(stop => stop.Position))
        .Select(Extent.Of).Aggregate((one, other) => one.With(other));

    /// <summary>Of any radio, in metres per second.</summary>
    public double TopSpeed => _radios.SelectMany(radio => radio.Route.Zip(radio.Route.Skip(1)))
        .Where(leg => leg.First.Position != leg.Second.Position)
        .Max(leg => (double?)leg.First.Position.DistanceTo(leg.Second.Position).Metres / (leg.Second.At - leg.First.At).Seconds)
        ?? 0;

    public int Count => _starts.Length;

    public bool Moves(RadioAddress radio) => _moves[radio.Index];

    public Point PositionOf(RadioAddress radio, TrueTime time) =>
        Moves(radio) ? MotionOf(radio, time).Position : _starts[radio.Index];

    public Length DistanceBetween(RadioAddress one, RadioAddress other, TrueTime time) =>
        PositionOf(one, time).DistanceTo(PositionOf(other, time));

    /// <summary>How fast the distance between two radios grows, in metres per second.</summary>
    public double RangeRate(RadioAddress one, RadioAddress other, TrueTime time)
    {
        var (first, second) = (MotionOf(one, time), MotionOf(other, time));
        var apart = first.Position - second.Position;
        return apart == default ? 0 : apart.Dot(first.Velocity - second.Velocity) / apart.Norm;
    }

    /// <summary>The position, and the velocity in metres per second.</summary>
    public (Point Position, Point Velocity) MotionOf(RadioAddress radio, TrueTime time)
    {
        if (!Moves(radio))
        {
            return (_starts[radio.Index], default);
        }

        var route = _radios[radio.Index].Route;
        int passed = 0, ahead = route.Count;
        while (ahead - passed > 1)
        {
            var middle = (passed + ahead) / 2;
            (passed, ahead) = route[middle].At <= time.SinceStart ? (middle, ahead) : (passed, middle);
        }

        if (ahead == route.Count)
        {
            return (route[passed].Position, default);
        }

        var (from, to) = (route[passed], route[ahead]);
        var velocity = (to.Position - from.Position) * (1 / (to.At - from.At).Seconds);
        return (from.Position + (velocity * (time.SinceStart - from.At).Seconds), velocity);
    }

    /// <summary>The rectangle in plan that a radio does not leave during the run.</summary>
    public Extent ExtentOf(RadioAddress radio) => Moves(radio) ? _roamed[radio.Index] : Extent.Of(_starts[radio.Index]);
}
