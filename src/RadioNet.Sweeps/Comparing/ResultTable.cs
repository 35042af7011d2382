using System.Globalization;
using RadioNet.Core;

namespace RadioNet.Sweeps.Comparing;

/// <summary>Reads numbers back from a table that a run wrote. It goes row by row, because a table may have gigabytes.</summary>
internal static class ResultTable
{
    // No row of ours comes near this, so a quote that is still open here was never closed.
    private const int LongestRow = 1 << 16;

    /// <returns>For each row, the cells of the columns; NaN for an empty one. The array is used again for the next row.</returns>
    /// <exception cref="InputException">The file cannot be read, or is not as a run writes it.</exception>
    public static IEnumerable<double[]> Read(string path, string[] columns)
    {
        using var reader = Open(path);
        var header = (reader.ReadLine() ?? "").Split(',');
        var places = Array.ConvertAll(columns, column => Array.IndexOf(header, column) is >= 0 and var place
            ? place
            : throw new InputException(path, 1, $"there is no column {column} between commas"));
        var (numbers, cells) = (new double[columns.Length], new List<Range>());
        for (var line = 2; reader.ReadLine() is { } row; line++)
        {
            // An id in quotes may hold a line break.
            while (!TrySplit(row, cells) && row.Length < LongestRow && reader.ReadLine() is { } more)
            {
                row += more;
                line++;
            }

            if (cells.Count != header.Length)
            {
                throw new InputException(path, line, $"this row has {cells.Count} cells, and the heading {header.Length}");
            }

            for (var column = 0; column < places.Length; column++)
            {
                numbers[column] = NumberOf(row.AsSpan(cells[places[column]]))
                    ?? throw new InputException(path, line, $"{columns[column]} is not a number");
            }

            yield return numbers;
        }
    }

    private static double? NumberOf(ReadOnlySpan<char> cell) => cell.IsEmpty ? double.NaN
        : double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number
        : null;

    private static bool TrySplit(string row, List<Range> cells)
    {
        var (start, isQuoted) = (0, false);
        cells.Clear();
        for (var at = 0; at < row.Length; at++)
        {
            isQuoted ^= row[at] == '"';
            if (row[at] == ',' && !isQuoted)
            {
                cells.Add(start..at);
                start = at + 1;
            }
        }

        cells.Add(start..);
        return !isQuoted;
    }

    private static StreamReader Open(string path)
    {
        try
        {
            return new StreamReader(path);
        }
        catch (Exception refusal) when (refusal is IOException or UnauthorizedAccessException)
        {
            throw new InputException(path, null, $"the file cannot be read: {refusal.Message}");
        }
    }
}
