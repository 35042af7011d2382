using System.Buffers;
using System.Globalization;
using RadioNet.Scenarios.Files;
using RadioNet.Scenarios.Tables;
using RadioNet.Scenarios.Units;

namespace RadioNet.Analysis.Exchanges;

/// <summary>Finds a log's four or six columns of stamps, and reads their cells with every digit.</summary>
internal static class StampColumns
{
    private const int MostHexDigits = 16;

    /// <summary>A stamp that ends in this many unwritten zeros was rounded. So was a column in which most end in any.</summary>
    private const int LostDigits = 4;

    /// <summary>In a log of a few rows, this many stamps may truly end in a zero.</summary>
    private const int ShortenedByChance = 4;

    private static readonly SearchValues<char> HexDigits = SearchValues.Create("0123456789abcdefABCDEF");
    private static readonly string[] TickWords = ["ticks", "tick", "dtu"];

    /// <summary>In the order of the exchange: poll_tx, poll_rx, resp_tx, resp_rx, and perhaps final_tx and final_rx.</summary>
    public static List<Column> Find(Table table)
    {
        string[][] frames = [["poll"], ["resp", "response"], ["final"]];
        var kinds = frames.SelectMany(names => new[] { Kind(names, "tx"), Kind(names, "rx") }).ToList();
        var found = kinds.ConvertAll(kind => table.Find(kind) ?? table.Find(kind with { Dimension = Dimension.Time }));
        var count = found[4] is null && found[5] is null ? 4 : 6;
        return [.. found.Take(count).Select((column, at) => column ?? table.Require(new ColumnKind(null, kinds[at].Names[0])))];

        static ColumnKind Kind(string[] frame, string way) => new(null,
        [
            .. from ending in (string[])["", "_ts", "_time", "_timestamp", "_ticks"]
               from name in frame
               select $"{name}_{way}{ending}",
        ]);
    }

    /// <summary>The unit that the header gives them all, in seconds; null if it gives none, or ticks.</summary>
    public static double? UnitOf(Table table, List<Column> columns)
    {
        var units = columns.ConvertAll(column =>
            column.UnitSymbol is not { } symbol || TickWords.Contains(symbol, StringComparer.OrdinalIgnoreCase) ? null
            : Dimension.Time.Find(symbol) ?? throw table.Refusal(
                $"{column.Label}: {Wording.Quote(symbol)} is not a unit of time; use ticks, {Dimension.Time.Symbols}"));
        return units.FindIndex(unit => unit != units[0]) is >= 0 and var other
            ? throw table.Refusal($"{columns[0].Label} and {columns[other].Label} differ in their unit")
            : (double?)units[0]?.Scale;
    }

    /// <summary>Nearly every hexadecimal stamp has a letter, so a few letters are slips and do not decide.</summary>
    public static bool AreBareHex(Table table, Column column)
    {
        var rows = Enumerable.Range(0, table.RowCount).Where(row => !column.IsMissing(row) && column[row].Trim('0').Length > 0);
        return rows.Sum(row => IsHex(column[row]) && column[row].ContainsAnyExceptInRange('0', '9') ? 1 : -1) > 0;
    }

    /// <summary>Null where a stamp is missing.</summary>
    /// <exception cref="Core.InputException">A cell is no stamp.</exception>
    public static decimal?[] Read(Table table, Column column, bool isHex, bool mayHaveFractions)
    {
        var stamps = new decimal?[table.RowCount];
        List<int> shortened = [];
        for (var row = 0; row < stamps.Length; row++)
        {
            try
            {
                stamps[row] = column.IsMissing(row) ? null : Stamp(column, row, isHex);
                if (!mayHaveFractions && stamps[row] % 1 is not (null or 0))
                {
                    throw new FormatException($"{Wording.Quote(column[row])} is not whole ticks; give its unit with --tick");
                }
            }
            catch (FormatException refusal)
            {
                throw table.Refusal(row, $"{column.Label}: {refusal.Message}");
            }

            if (!isHex && stamps[row] is { } stamp && UnwrittenZeros(column[row], stamp) >= 1)
            {
                shortened.Add(row);
            }
        }

        return shortened.Count > Math.Max(ShortenedByChance, stamps.Length / 2)
            ? throw table.Refusal(shortened[0], $"{column.Label}: {Rounded(column[shortened[0]])}")
            : stamps;
    }

    private static double UnwrittenZeros(ReadOnlySpan<char> cell, decimal stamp) =>
        cell.IndexOfAny('e', 'E') is > 0 and var mark && !cell.ContainsAny('x', 'X')
            ? Math.Log10((double)Math.Abs(stamp)) + 1 - cell[..mark].ToString().Count(char.IsAsciiDigit)
            : 0;

    private static string Rounded(ReadOnlySpan<char> cell) =>
        $"{Wording.Quote(cell)} has lost its last digits, as in a spreadsheet; use the original log";

    private static bool IsHex(ReadOnlySpan<char> cell) =>
        cell.Length is > 0 and <= MostHexDigits && !cell.ContainsAnyExcept(HexDigits);

    private static decimal Stamp(Column column, int row, bool isHex)
    {
        var cell = column[row];
        var hasPrefix = cell.StartsWith("0x", StringComparison.OrdinalIgnoreCase);
        if (isHex || hasPrefix)
        {
            var digits = cell[(hasPrefix ? 2 : 0)..];
            return IsHex(digits)
                ? ulong.Parse(digits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture)
                : throw new FormatException($"{Wording.Quote(cell)} is not a hexadecimal stamp");
        }

        if (!Numeral.TryParseExact(cell, out var stamp) || !Numeral.IsNumber(cell) || Math.Abs(column.Number(row)) > 1e20)
        {
            throw new FormatException($"{Wording.Quote(cell)} is not a stamp; write plain digits, or leave it empty");
        }

        return UnwrittenZeros(cell, stamp) >= LostDigits ? throw new FormatException(Rounded(cell)) : stamp;
    }
}
