using RadioNet.Results.Pages;
using RadioNet.World.Observations;

namespace RadioNet.Results.Report.Topics;

/// <summary>How well the radios have found their own antenna delays.</summary>
internal sealed class CalibrationTopic(RunContext context) : IReportTopic
{
    private static readonly string[] Kinds = ["anchors", "tags"];

    private readonly DelayReading?[] _latest = new DelayReading?[context.Site.Count];

    public string Heading => "Antenna delays";

    public ErrorTrack? Track => null;

    public void Add(ScoredEpoch scored)
    {
        foreach (var reading in scored.Epoch.Observations.OfType<DelayReading>())
        {
            _latest[reading.Radio.Index] = reading;
        }
    }

    public string Answer(RunSummary summary) => KindsIn(summary) is { Count: > 0 } kinds
        ? $"Antenna delays are known {string.Join(" and ", kinds.Select(kind => $"to {ErrorOf(kind, summary)} at the {kind}"))}."
        : "No radio found its antenna delay.";

    public IEnumerable<Highlight> Highlights(RunSummary summary) =>
        KindsIn(summary).Select(kind => new Highlight(ErrorOf(kind, summary), $"delay error of the {kind}, RMS"));

    public void Draw(Figures figures, RunSummary summary)
    {
        Series[] series =
        [
            .. from reading in _latest.OfType<DelayReading>()
               group reading by context.Anchors.Contains(reading.Radio) ? "Anchors" : "Tags" into kind
               select new Series(
                   kind.Key, [.. kind.Select(one => one.TrueNs)], [.. kind.Select(one => one.EstimateNs)], SeriesStyle.Points),
        ];
        if (series.Length > 0)
        {
            double[] ends = [series.Min(kind => kind.X.Min()), series.Max(kind => kind.X.Max())];
            Series[] all = [.. series, new Series("Exact", ends, ends, SeriesStyle.Theory)];
            figures.Add(new Chart("Estimated against true delay", new Axis("True (ns)"), new Axis("Estimated (ns)"), all)
            {
                Caption = "Each radio's transmit plus receive delay, at the end of the run.",
            });
        }
    }

    private static List<string> KindsIn(RunSummary summary) => [.. Kinds.Where(kind => summary[$"calibration.{kind}.count"] > 0)];

    private static string ErrorOf(string kind, RunSummary summary) =>
        Amount.Of(summary[$"calibration.{kind}.error_rms_ns"], "ns");
}
