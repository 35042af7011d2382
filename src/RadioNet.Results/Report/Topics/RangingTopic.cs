using RadioNet.Core;
using RadioNet.Results.Pages;
using RadioNet.World.Observations;

namespace RadioNet.Results.Report.Topics;

/// <summary>How well neighbours measure the distance between them.</summary>
internal sealed class RangingTopic(RunContext context) : IReportTopic
{
    private const int MostRangesDrawn = 1000;

    // Each stretch of ranges is shown by one drawn by lot: every n-th could be the same link each time.
    private readonly Thinned<Sample> _samples = new(MostRangesDrawn, (one, other) => one.Lot < other.Lot ? one : other);
    private readonly RandomSource _lots = context.Site.Key.With("report").Open();

    public string Heading => "Ranging";

    public ErrorTrack Track { get; } = new(context.Site, "Range error", "m") { MissingName = "no range of its own" };

    public void Add(ScoredEpoch scored)
    {
        foreach (var range in scored.Epoch.Observations.OfType<RangeReading>())
        {
            Track.Record(range.Time, range.Radio, range.Peer, range.Metres - range.TrueMetres);
            if (context.Site.IsScored(range.Time))
            {
                _samples.Add(new Sample(_lots.NextBits(), range.TrueMetres, range.Metres - range.TrueMetres));
            }
        }
    }

    public string Answer(RunSummary summary) => summary["ranging.count"] == 0
        ? "No range was measured."
        : $"Half the ranges are right to {Amount.Distance(summary["ranging.median_m"])}, and nine in ten to "
            + $"{Amount.Distance(summary["ranging.p90_m"])}.";

    public IEnumerable<Highlight> Highlights(RunSummary summary) =>
    [
        new(Amount.Distance(summary["ranging.median_m"]), "range error, median"),
        new(Amount.Distance(summary["ranging.bias_m"]), "range bias"),
        new(Amount.Count(summary["ranging.count"]), "ranges"),
    ];

    public void Draw(Figures figures, RunSummary summary)
    {
        figures.Add(Track.AgainstTime());
        var points = new Series(
            "Ranges",
            [.. _samples.Items.Select(each => each.TrueMetres)],
            [.. _samples.Items.Select(each => each.Error)],
            SeriesStyle.Points);
        var errors = new Axis(Track.AxisTitle) { HasZero = true };
        figures.Add(new Chart("Range error against distance", new Axis("True distance (m)"), errors, [points])
        {
            Caption = "After the warm-up. Above zero a range reads long."
                + (_samples.Stride == 1 ? "" : $" One in {Amount.Count(_samples.Stride)} is drawn."),
        });
        figures.Add(Track.Distribution());
    }

    private sealed record Sample(ulong Lot, double TrueMetres, double Error);
}
