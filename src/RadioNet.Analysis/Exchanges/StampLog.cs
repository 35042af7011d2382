using RadioNet.Core;
using RadioNet.Scenarios.Files;
using RadioNet.Scenarios.Tables;
using RadioNet.Scenarios.Traces.ClockLogs;

namespace RadioNet.Analysis.Exchanges;

/// <summary>A user's log of two-way exchanges.</summary>
/// <param name="Source">What messages call it.</param>
/// <param name="Scale">The stamps' unit and wrap.</param>
/// <param name="Exchanges">Every row of the chosen links, in order. One that cannot be used has no spans.</param>
internal sealed record StampLog(string Source, StampScale Scale, IReadOnlyList<Exchange> Exchanges)
{
    /// <exception cref="InputException">The columns or cells are unclear, or most rows are no exchange.</exception>
    public static StampLog Read(InputFile file, TwrOptions options, List<string> notices)
    {
        var table = Table.Read(file, isLog: true);
        notices.AddRange(table.Notices);
        var columns = StampColumns.Find(table);
        var unit = UnitOf(table, columns, options);
        var isHex = columns.Count(column => StampColumns.AreBareHex(table, column)) * 2 >= columns.Count;
        var stamps = columns.ConvertAll(column => StampColumns.Read(table, column, isHex, mayHaveFractions: unit is not null));
        var links = LinkNames.Of(table, options.Group, notices);
        var scale = new StampScale(
            unit ?? StampScale.Dw1000Tick,
            options.Bits ?? (unit is not null && !StepsBack(stamps, links) ? 0 : StampScale.BitsOf(stamps)));
        notices.Add($"{table.Source}: read as {columns.Count} {(isHex ? "hexadecimal " : "")}stamps a row, in "
            + (unit is { } seconds ? $"units of {seconds:G6} s" : "DW1000 ticks")
            + (scale.Bits == 0 ? " that do not wrap." : $" that wrap at {scale.Bits} bits, every {scale.WrapSeconds:G3} s."));

        var (chosen, times) = (LinkNames.Chosen(links, options.Links), LoggedTimes(table, options, notices));
        double Span(int from, int to, int row) =>
            to < stamps.Count ? scale.Between(stamps[from][row], stamps[to][row]) : double.NaN;
        Exchange ExchangeAt(int row) => new(table.LineOf(row), links[row], stamps[0][row] ?? 0, stamps[1][row] ?? 0)
        {
            LoggedSeconds = times?[row] ?? double.NaN,
            FirstRound = double.IsNaN(Span(1, 2, row)) ? double.NaN : Span(0, 3, row),
            FirstReply = Span(1, 2, row),
            SecondRound = double.IsNaN(Span(0, 4, row) + Span(1, 3, row)) ? double.NaN : Span(2, 5, row),
            SecondReply = Span(3, 4, row),
        };

        var rows = Enumerable.Range(0, table.RowCount).Where(row => chosen.Contains(links[row])).Select(ExchangeAt).ToList();
        return new StampLog(table.Source, scale, Screened(table, rows, notices));
    }

    private static double? UnitOf(Table table, List<Column> columns, TwrOptions options) =>
        StampColumns.UnitOf(table, columns) is not { } stated ? options.TickSeconds
        : options.TickSeconds is { } given && !Steps.IsNear(given, stated, 1e-9)
            ? throw table.Refusal($"{columns[0].Label} has a unit, but --tick gives another")
            : stated;

    /// <summary>Stamps in a unit of the user's are taken to wrap only if they are whole, and some go back.</summary>
    private static bool StepsBack(List<decimal?[]> stamps, string[] links) =>
        stamps.TrueForAll(column => Array.TrueForAll(column, stamp => stamp % 1 is null or 0))
        && Enumerable.Range(0, links.Length).GroupBy(row => links[row]).Any(rows => stamps.Exists(
            column => rows.Zip(rows.Skip(1), (row, next) => column[next] < column[row]).Contains(true)));

    /// <summary>They only count the wraps between rows, so a guessed unit would do more harm than no times.</summary>
    private static double[]? LoggedTimes(Table table, TwrOptions options, List<string> notices)
    {
        if (options.IntervalSeconds is not null || TimeColumn.Find(table) is not { } column)
        {
            return null;
        }

        try
        {
            if (column.HasUnit || options.Times.Unit is not null)
            {
                return column.Read(options.Times, notices).FromFirstRow();
            }

            notices.Add($"{table.Source}: {column.Label} has no unit and was not used. To use it, {options.Times.Advice}.");
        }
        catch (InputException refusal)
        {
            notices.Add($"{refusal.Message.Split('\n')[0]}. So the times were not used.");
        }

        return null;
    }

    private static List<Exchange> Screened(Table table, List<Exchange> rows, List<string> notices)
    {
        var whole = rows.FindAll(row => row.HasResponse);
        var impossible = whole.FindAll(row => !row.IsPossible);
        if (whole.Count == 0)
        {
            throw table.Refusal("no row has all of poll_tx, poll_rx, resp_tx and resp_rx");
        }

        if (2 * impossible.Count > whole.Count)
        {
            var row = impossible[0];
            var (round, reply) = (row with { SecondRound = double.NaN }).IsPossible
                ? (row.SecondRound, row.SecondReply)
                : (row.FirstRound, row.FirstReply);
            throw new InputException(table.Source, row.Line,
                $"a round of {round:G6} s cannot hold a reply of {reply:G6} s, and most "
                + "rows are like this one; check the columns' names, --tick and --bits");
        }

        Count(rows.FindAll(row => !row.HasResponse), "with a stamp missing");
        Count(impossible, "whose stamps cannot be of one exchange");
        return rows.ConvertAll(row => row.HasResponse && row.IsPossible ? row : new Exchange(row.Line, row.Link, 0, 0));

        void Count(List<Exchange> some, string reason)
        {
            if (some.Count > 0)
            {
                notices.Add(LogRows.Notice(table.Source, some.ConvertAll(row => row.Line), "row", reason));
            }
        }
    }
}
