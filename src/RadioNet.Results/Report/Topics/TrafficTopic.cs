using RadioNet.Protocols;
using RadioNet.Results.Pages;

namespace RadioNet.Results.Report.Topics;

/// <summary>What the MAC made of the background traffic.</summary>
internal sealed class TrafficTopic(RunContext context) : IReportTopic
{
    private readonly Thinned<Stretch> _stretches = new(ErrorTrack.MostPoints, Stretch.Join);
    private readonly (string Symbol, double PerMegabit) _unit =
        context.Site.Scenario.Radio.Phy == Phy.Ieee802154Oqpsk ? ("kb/s", 1e3) : ("Mb/s", 1);

    private double _countedUntil = context.Site.Scenario.Warmup.Seconds;

    public string Heading => "Traffic";

    public ErrorTrack? Track => null;

    public void Add(ScoredEpoch scored)
    {
        var (end, mac) = (scored.Epoch.End.Seconds, scored.Epoch.Mac);
        if (end > _countedUntil)
        {
            var (dropped, missed) = (mac.Abandoned + mac.Overflowed, scored.Epoch.Deliveries.MissedWindow);
            _stretches.Add(new Stretch(end, end - _countedUntil, mac.DeliveredBytes, mac.Sent, mac.Retries, dropped, missed));
            _countedUntil = end;
        }
    }

    public string Answer(RunSummary summary) =>
        $"{Arrivals(summary)}The MAC delivers {Throughput(summary)}. For "
        + $"{Amount.Count(summary["mac.sent"], "frame")} sent it made {Amount.Count(summary["mac.retries"])} retries, "
        + $"and it dropped {Amount.Count(summary["mac.dropped"])}.";

    public IEnumerable<Highlight> Highlights(RunSummary summary)
    {
        if (summary.Numbers.GetValueOrDefault("traffic.offered") > 0)
        {
            yield return new(Amount.Percent(summary["traffic.lost_share"]), "of the traffic lost");
        }

        yield return new(Throughput(summary), "throughput");
    }

    public void Draw(Figures figures, RunSummary summary)
    {
        double[] seconds = [.. _stretches.Items.Select(stretch => stretch.EndSeconds)];
        Series Rate(string name, Func<Stretch, double> amount) =>
            new(name, seconds, [.. _stretches.Items.Select(stretch => amount(stretch) / stretch.Seconds)], SeriesStyle.Curve);
        void Add(string title, string axis, params Series[] rates) => figures.Add(
            new Chart(title, Figures.Time, new Axis(axis) { HasZero = true }, rates)
            {
                Caption = $"In the whole network. {Figures.Thinning(_stretches.Stride)}",
            });

        Add("Throughput", $"Delivered ({_unit.Symbol})", Rate("Delivered", stretch => 8e-6 * _unit.PerMegabit * stretch.Bytes));
        Series[] missed = summary["mac.missed_window"] > 0 ? [Rate("Receiver not listening", each => each.Missed)] : [];
        Add(
            "Frames",
            "Frames (1/s)",
            [
                Rate("Sent", each => each.Sent),
                Rate("Retries", each => each.Retries),
                Rate("Dropped", each => each.Dropped),
                .. missed,
            ]);
    }

    private string Throughput(RunSummary summary) => Amount.Of(_unit.PerMegabit * summary["mac.throughput_mbps"], _unit.Symbol);

    private string Arrivals(RunSummary summary)
    {
        if (context.Site.Scenario.Traffic?.To is not { } sink)
        {
            return "";
        }

        var latency = summary["traffic.mean_latency_s"] is >= 0 and var seconds
            ? $", after {Amount.Time(1e9 * seconds)} on average"
            : "";
        return $"Of {Amount.Count(summary["traffic.offered"], "frame")} for radio {context.IdOf(sink)}, "
            + $"{Amount.Count(summary["traffic.arrived"])} arrived{latency}. ";
    }

    private sealed record Stretch(
        double EndSeconds, double Seconds, long Bytes, long Sent, long Retries, long Dropped, long Missed)
    {
        public static Stretch Join(Stretch a, Stretch b) => new(
            b.EndSeconds,
            a.Seconds + b.Seconds,
            a.Bytes + b.Bytes,
            a.Sent + b.Sent,
            a.Retries + b.Retries,
            a.Dropped + b.Dropped,
            a.Missed + b.Missed);
    }
}
