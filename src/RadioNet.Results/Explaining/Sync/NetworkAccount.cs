using RadioNet.Results.Pages;
using RadioNet.Results.Report;

namespace RadioNet.Results.Explaining.Sync;

/// <summary>Tells what the sync error of the whole network is made of.</summary>
internal sealed class NetworkAccount(NetworkSplit split)
{
    private readonly Cause[] _causes = Array.FindAll(
        Enum.GetValues<Cause>(), cause => !CauseNames.IsRare(cause) || split.RmsOf(cause) > 0);

    public Explanation Tell()
    {
        var largest = _causes.MaxBy(split.ShareOf);
        return new Explanation(
            "The whole network",
            $"Over all radios after the warm-up the error is {Amount.Time(split.RmsNs)} RMS, and the largest share is "
            + $"{CauseNames.Long(largest)}.")
        {
            Header = ["Part", "RMS", "Share"],
            Rows = Array.ConvertAll(_causes, RowOf),
            NamedRow = Array.IndexOf(_causes, largest),
            Notes = ["Shares are of the mean square error, and add up to 100%. A part that cancels others is negative."],
        };
    }

    public Chart Draw()
    {
        var unit = PartColumns.UnitFor(split.RmsNs);
        double[] rows = [.. Enumerable.Range(0, _causes.Length).Select(row => (double)row)];
        var bars = new Series("RMS", Array.ConvertAll(_causes, cause => unit.Of(split.RmsOf(cause))), rows, SeriesStyle.Bars)
        {
            Notes = Array.ConvertAll(_causes, Share),
        };
        var parts = new Axis("Part") { Categories = Array.ConvertAll(_causes, CauseNames.Short) };
        return new Chart("Parts of the network's sync error", new Axis($"RMS ({unit.Symbol})") { HasZero = true }, parts, [bars])
        {
            Caption = "Over all radios after the warm-up, with each part's share of the mean square error.",
        };
    }

    private string[] RowOf(Cause cause) => [CauseNames.Short(cause), Amount.Time(split.RmsOf(cause)), Share(cause)];

    private string Share(Cause cause) => FormattableString.Invariant($"{Math.Round(100 * split.ShareOf(cause)) + 0.0:0}%");
}
