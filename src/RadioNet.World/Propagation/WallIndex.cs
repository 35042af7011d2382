using RadioNet.Core;
using RadioNet.Scenarios.Walls;

namespace RadioNet.World.Propagation;

/// <summary>Walls in a tree of bounding rectangles, so that a link is tested only against those near its line.</summary>
internal sealed class WallIndex
{
    private const int MostInLeaf = 8;

    // Wider than any rounding, so that a rectangle never hides a wall that the exact test would find.
    private const double MarginMetres = 1e-3;

    [ThreadStatic]
    private static List<int>? _crossedOfThread;

    private readonly Wall[] _walls;
    private readonly Branch? _root;

    public WallIndex(IEnumerable<Wall> walls)
    {
        _walls = [.. walls];
        _root = IsEmpty ? null : Grow([.. Enumerable.Range(0, _walls.Length)]);
    }

    public bool IsEmpty => _walls.Length == 0;

    public Wall this[int number] => _walls[number];

    /// <summary>The numbers of the walls between two places, in rising order. It lasts until this thread's next call.</summary>
    public List<int> Between(Point one, Point other)
    {
        var crossed = _crossedOfThread ??= [];
        crossed.Clear();
        if (_root is not null)
        {
            Collect(_root, one, other, crossed);
            crossed.Sort();
        }

        return crossed;
    }

    // A point on the line counts for one side, so a link through the joint of two walls meets exactly one of them.
    private static bool Separates(Point from, Point to, Point one, Point other) =>
        IsLeft(from, to, one) != IsLeft(from, to, other);

    private static bool IsLeft(Point from, Point to, Point point) =>
        (to.X - from.X) * (point.Y - from.Y) > (to.Y - from.Y) * (point.X - from.X);

    // A segment misses a rectangle only if they are apart along x, along y, or across the segment.
    private static bool MayMeet(Extent box, Point one, Point other)
    {
        var (halfWidth, halfDepth) = ((box.Width / 2) + MarginMetres, (box.Depth / 2) + MarginMetres);
        var (halfX, halfY) = ((other.X - one.X) / 2, (other.Y - one.Y) / 2);
        var (apartX, apartY) = (one.X + halfX - ((box.West + box.East) / 2), one.Y + halfY - ((box.South + box.North) / 2));
        return Math.Abs(apartX) <= halfWidth + Math.Abs(halfX)
            && Math.Abs(apartY) <= halfDepth + Math.Abs(halfY)
            && Math.Abs((apartX * halfY) - (apartY * halfX)) <= (halfWidth * Math.Abs(halfY)) + (halfDepth * Math.Abs(halfX));
    }

    private Branch Grow(int[] numbers)
    {
        var box = numbers.Select(number => Extent.Of(_walls[number].From).With(Extent.Of(_walls[number].To)))
            .Aggregate((one, other) => one.With(other));
        if (numbers.Length <= MostInLeaf)
        {
            return new Branch(box, numbers, []);
        }

        var axis = box.Width >= box.Depth ? new Point(1, 0) : new Point(0, 1);
        int[] sorted = [.. numbers.OrderBy(number => axis.Dot(_walls[number].From + _walls[number].To))];
        return new Branch(box, [], [Grow(sorted[..(sorted.Length / 2)]), Grow(sorted[(sorted.Length / 2)..])]);
    }

    private void Collect(Branch branch, Point one, Point other, List<int> crossed)
    {
        foreach (var number in branch.Walls)
        {
            var wall = _walls[number];
            if (Separates(wall.From, wall.To, one, other) && Separates(one, other, wall.From, wall.To))
            {
                crossed.Add(number);
            }
        }

        foreach (var half in branch.Halves)
        {
            if (MayMeet(half.Box, one, other))
            {
                Collect(half, one, other, crossed);
            }
        }
    }

    private sealed record Branch(Extent Box, int[] Walls, Branch[] Halves);
}
