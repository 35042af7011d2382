using System.Text.Json.Nodes;
using RadioNet.Protocols;
using RadioNet.Results.Pages;
using RadioNet.Results.Statistics;
using RadioNet.Results.Sync;
using RadioNet.Results.Telemetry;
using RadioNet.World.Observations;

namespace RadioNet.Results.Report.Topics;

/// <summary>How well the radios agree on the time, and the exchanges that did worst.</summary>
internal sealed class SyncTopic(RunContext context) : IReportTopic
{
    private readonly string _protocol = context.Site.Scenario.Sync.Protocol;
    private readonly WorstExchanges _worst = new(context.Site);
    private readonly Moments[] _bounds = new Moments[context.Site.Count];
    private readonly Thinned<Census> _censuses = new(ErrorTrack.MostPoints, Census.Join);
    private readonly PairErrors _pairs = new(TimeUnit.For(context.Site.Scenario));
    private readonly TimeUnit _unit = TimeUnit.For(context.Site.Scenario);
    private SyncSnapshot? _last;

    public string Heading => context.ClocksRunFree ? "Free-running clocks" : "Synchronization";

    public ErrorTrack Track { get; } = TrackFor(context, TimeUnit.For(context.Site.Scenario).Symbol);

    private bool IsRootless => _last is { IsRootless: true };

    public void Add(ScoredEpoch scored)
    {
        _last = scored.Sync;
        _censuses.Add(new Census(_last.Time.Seconds, _last.Synchronized));
        _pairs.Add(_last);
        _worst.Add(scored.Epoch);
        for (var index = 0; index < _last.Radios.Length; index++)
        {
            var radio = _last.Radios[index];
            Track.Record(_last.Time, new RadioAddress(index), radio.Parent, _unit.Of(radio.ErrorNs));
        }

        foreach (var observation in scored.Epoch.Observations)
        {
            if (observation is Exchange exchange && double.IsFinite(exchange.BoundNs) && context.Site.IsScored(exchange.Time))
            {
                _bounds[exchange.Radio.Index].Add(exchange.BoundNs);
            }
        }
    }

    public string Answer(RunSummary summary)
    {
        var (rms, root) = (summary["sync.rms_ns"], (string?)summary.Content["sync"]!["root"]);
        if (context.ClocksRunFree)
        {
            return double.IsNaN(rms)
                ? "The clocks run free, and none was compared with another after the warm-up."
                : $"The clocks run free, and are {Amount.Time(rms)} RMS away from that of radio {root}.";
        }

        var left = summary["sync.unsynchronized"] is > 0 and var count
            ? $" {Amount.Count(count, "radio")} ended without network time."
            : "";
        if (IsRootless)
        {
            return AnswerWithoutRoot(summary) + left;
        }

        var depth = summary["sync.max_hops"] > 1 ? $", in a tree {summary["sync.max_hops"]} hops deep" : "";
        return double.IsNaN(rms)
            ? $"No radio followed a root's clock after the warm-up.{left}"
            : $"With {_protocol}, the clocks agree with the root's to {Amount.Time(rms)} RMS{depth}.{left}";
    }

    public IEnumerable<Highlight> Highlights(RunSummary summary) =>
    [
        new(Amount.Time(summary["sync.rms_ns"]), $"{Track.Name.ToLowerInvariant()}, RMS"),
        IsRootless
            ? new(Amount.Time(summary["sync.neighbour_rms_ns"]), "between neighbours, RMS")
            : new(Amount.Time(summary["sync.p95_ns"]), $"{Track.Name.ToLowerInvariant()}, 95th percentile"),
        context.ClocksRunFree
            ? new(Amount.Time(summary["sync.max_ns"]), "clock error, worst")
            : new($"{Amount.Count(summary["sync.synchronized"])} of {Amount.Count(context.Site.Count)}", "radios synchronized"),
    ];

    public void Draw(Figures figures, RunSummary summary)
    {
        var errors = Track.AgainstTime();
        figures.Add(IsRootless ? errors with { Caption = $"Against the network's mean time. {errors.Caption}" } : errors);
        figures.Add(_pairs.AgainstTime());
        if (summary["sync.max_hops"] > 1)
        {
            figures.Add(AgainstHops(summary));
        }

        figures.Add(Track.Distribution());
        if (summary.Content["delays"] is JsonObject delays)
        {
            DelayBudget.Draw(figures, delays);
        }

        if (!context.ClocksRunFree && _censuses.Items.Any(census => census.Synchronized < context.Site.Count))
        {
            figures.Add(Synchronized());
        }
    }

    public void Tabulate(HtmlPage page)
    {
        if (_worst.Ranked.Count == 0)
        {
            return;
        }

        var ids = new TraceIds(context.Site.Key);
        page.AddSubheading("The worst exchanges");
        page.AddNote(
            "The trace id finds each one in exchanges.csv and log.jsonl. After a run with --otlp, search the traces for it as "
            + "radionet.exchange.id.");
        page.AddTable(
            ["Time (s)", "Radio", "Peer", "Error", "Bound", "SNR", "Trace id"],
            _worst.Ranked.Take(WorstExchanges.Places / 2).Select(exchange => (string[])
            [
                Amount.Instant(exchange.Time.Seconds),
                context.IdOf(exchange.Radio)!,
                context.IdOf(exchange.Peer)!,
                Amount.Time(exchange.ErrorNs),
                Amount.Time(exchange.BoundNs),
                Amount.Of(exchange.Reply?.Snr.Value ?? double.NaN, "dB"),
                ids.Of(exchange).ToHexString(),
            ]));
    }

    private static ErrorTrack TrackFor(RunContext context, string unit) => context.ClocksRunFree
        ? new(context.Site, "Clock error", unit) { ReferenceName = "reference", MissingName = "not compared" }
        : new(context.Site, "Sync error", unit) { ReferenceName = "root", MissingName = "no network time" };

    private string AnswerWithoutRoot(RunSummary summary)
    {
        var rms = summary["sync.rms_ns"];
        if (double.IsNaN(rms))
        {
            return "No two radios had network time after the warm-up.";
        }

        var neighbours = summary["sync.neighbour_rms_ns"] is >= 0 and var between
            ? $", and neighbours differ by {Amount.Time(between)} RMS"
            : "";
        return _last!.Astray > 0
            ? $"With {_protocol}, the clocks do not agree: they are {Amount.Time(rms)} RMS from their mean time{neighbours}."
            : $"With {_protocol}, the clocks are {Amount.Time(rms)} RMS from the network's mean time{neighbours}.";
    }

    private Chart Synchronized() => new(
        "Radios with network time",
        Figures.Time,
        new Axis("Radios") { Range = (0, 1.05 * context.Site.Count), IsWhole = true },
        [
            new Series(
                "Radios",
                [.. _censuses.Items.Select(at => at.Seconds)],
                [.. _censuses.Items.Select(at => at.Synchronized)],
                SeriesStyle.Curve),
        ])
    {
        Caption = _censuses.Stride == 1 ? "" : $"{Figures.Thinning(_censuses.Stride)}It shows the fewest. ",
    };

    private Chart AgainstHops(RunSummary summary)
    {
        List<double> hops = [], rms = [];
        foreach (var row in summary.Content["sync"]!["by_hop"]!.AsArray())
        {
            hops.Add((int)row!["hops"]!);
            rms.Add(_unit.Of((double?)row["rms_ns"] ?? double.NaN));
        }

        var bounds = BoundsByHop();
        double BoundAt(double hop) => hop == 0 ? 0 : hop < bounds.Length ? _unit.Of(bounds[(int)hop].Rms) : double.NaN;
        Series measured = new("RMS", hops, rms), bound = Series.Of("Cramér-Rao bound", hops, BoundAt, SeriesStyle.Theory);
        var hasBound = bound.Y.Any(value => value > 0);
        Series[] series = hasBound ? [measured, bound] : [measured];
        var across = new Axis("Hops from the root") { IsWhole = true };
        return new Chart("Sync error against hops", across, new Axis(Track.AxisTitle) { HasZero = true }, series)
        {
            Caption = hasBound
                ? "The bound is that of one exchange on each link of the final tree, with steady clocks. Wander between "
                    + "exchanges adds to it, and a servo that averages exchanges can fall below it."
                : "After the warm-up.",
        };
    }

    // Variances add along the final tree. A radio with no bound of its own, or below one, is left out.
    private Moments[] BoundsByHop()
    {
        var radios = _last!.Radios;
        var (variances, byHop) = (new double[radios.Length], new Moments[radios.Max(radio => radio.Hops) + 1]);
        var (order, hops) = (new int[radios.Length], new int[radios.Length]);
        for (var index = 0; index < radios.Length; index++)
        {
            (order[index], hops[index]) = (index, radios[index].Hops);
            variances[index] = radios[index].Status == RadioStatus.Root ? 0 : double.NaN;
        }

        Array.Sort(hops, order);
        foreach (var index in order)
        {
            if (radios[index] is { Status: RadioStatus.Synchronized, Hops: > 0 } radio && (uint)radio.Parent.Index < radios.Length
                && (variances[index] = variances[radio.Parent.Index] + Math.Pow(_bounds[index].Rms, 2)) >= 0)
            {
                byHop[radio.Hops].Add(Math.Sqrt(variances[index]));
            }
        }

        return byHop;
    }

    private sealed record Census(double Seconds, double Synchronized)
    {
        public static Census Join(Census earlier, Census later) => later.Synchronized <= earlier.Synchronized
            ? later
            : earlier with { Seconds = later.Seconds };
    }
}
