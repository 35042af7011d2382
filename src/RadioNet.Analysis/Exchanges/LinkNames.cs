using RadioNet.Core;
using RadioNet.Scenarios.Files;
using RadioNet.Scenarios.Tables;

namespace RadioNet.Analysis.Exchanges;

/// <summary>Says which link each row of a log belongs to.</summary>
internal static class LinkNames
{
    private static readonly ColumnKind Link = Named("link", "pair");
    private static readonly ColumnKind Initiator = Named("initiator", "tag", "radio", "src", "source", "from", "node");
    private static readonly ColumnKind Responder = Named("responder", "anchor", "peer", "dst", "destination", "to");

    /// <summary>The cells of several columns are joined by slashes.</summary>
    /// <exception cref="InputException">A column is not there, or a cell is empty.</exception>
    public static string[] Of(Table table, IReadOnlyList<string>? group, List<string> notices)
    {
        Column[] columns = group is not null ? [.. group.Select(name => Require(table, name.Trim()))]
            : table.Find(Link) is { } link ? [link]
            : [.. new[] { table.Find(Initiator), table.Find(Responder) }.OfType<Column>()];
        if (columns.Length == 0)
        {
            notices.Add($"{table.Source}: no column names a link or a radio, so all rows were taken for one link. "
                + "If they are not, name the columns that tell the links apart with --group.");
            return [.. Enumerable.Repeat("all", table.RowCount)];
        }

        if (group is null && columns.Length == 1 && table.Find(Link) is null)
        {
            notices.Add($"{table.Source}: {columns[0].Label} alone tells the links apart. If that is not so, give --group.");
        }

        var cells = Array.ConvertAll(columns, column => column.Texts());
        return [.. Enumerable.Range(0, table.RowCount).Select(row => string.Join('/', cells.Select(column => column[row])))];
    }

    /// <exception cref="InputException">One of the chosen links is not in the log.</exception>
    public static HashSet<string> Chosen(string[] names, IReadOnlyList<string>? chosen)
    {
        List<string> known = [.. names.Distinct()];
        var trimmed = chosen?.Select(name => name.Trim()).ToList() ?? known;
        return trimmed.Except(known).FirstOrDefault() is { } unknown
            ? throw new InputException(
                "--links", null, $"the log has no link {Wording.Quote(unknown)}; it has {Wording.Some(known, 24)}")
            : [.. trimmed];
    }

    private static ColumnKind Named(params string[] names) => new(null, [.. names, .. names.Select(name => $"{name} id")]);

    private static Column Require(Table table, string name) =>
        table.Columns.FirstOrDefault(column => column.Header == name) ?? table.Require(new ColumnKind(null, name));
}
