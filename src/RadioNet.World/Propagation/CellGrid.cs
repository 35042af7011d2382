using RadioNet.Core;

namespace RadioNet.World.Propagation;

/// <summary>
/// Items filed by square cells in plan, so that finding those near a place costs the same in a network of any size.
/// </summary>
internal sealed class CellGrid<T>
{
    private readonly Extent _area;
    private readonly double _cellsPerMetre;
    private readonly int _columns;
    private readonly int _rows;
    private readonly List<T>?[] _cells;

    /// <param name="area">Where items can be.</param>
    /// <param name="near">The distance that <see cref="CollectNear"/> covers; it may be infinite.</param>
    /// <param name="mostCells">
    /// Cells grow beyond <paramref name="near"/> where a sparse area would need more than about this many.
    /// </param>
    public CellGrid(Extent area, Length near, int mostCells)
    {
        var sparse = Math.Max(Math.Sqrt(area.Width * area.Depth / mostCells), Math.Max(area.Width, area.Depth) / mostCells);
        (_area, _cellsPerMetre) = (area, 1 / Math.Max(1e-3, Math.Max(near.Metres, sparse)));
        (_columns, _rows) = ((int)(area.Width * _cellsPerMetre) + 1, (int)(area.Depth * _cellsPerMetre) + 1);
        _cells = new List<T>?[_columns * _rows];
    }

    public void Add(Point place, T item) => (_cells[CellOf(place)] ??= []).Add(item);

    public void Remove(Point place, T item) => _cells[CellOf(place)]?.Remove(item);

    /// <summary>Adds to a list every item near an extent, and some that are a little farther.</summary>
    public void CollectNear(Extent extent, List<T> found)
    {
        var (lastRow, lastColumn) = (Math.Min(_rows - 1, Row(extent.North) + 1), Math.Min(_columns - 1, Column(extent.East) + 1));
        for (var row = Math.Max(0, Row(extent.South) - 1); row <= lastRow; row++)
        {
            for (var column = Math.Max(0, Column(extent.West) - 1); column <= lastColumn; column++)
            {
                if (_cells[(row * _columns) + column] is { Count: > 0 } cell)
                {
                    found.AddRange(cell);
                }
            }
        }
    }

    /// <summary>Cells are numbered in the order in which <see cref="CollectNear"/> visits them.</summary>
    public int CellOf(Point place) => (Row(place.Y) * _columns) + Column(place.X);

    private int Column(double x) => Math.Clamp((int)((x - _area.West) * _cellsPerMetre), 0, _columns - 1);

    private int Row(double y) => Math.Clamp((int)((y - _area.South) * _cellsPerMetre), 0, _rows - 1);
}
