using RadioNet.Results.Energy;
using RadioNet.Results.Pages;
using RadioNet.Results.Sync;

namespace RadioNet.Results.Report.Topics;

/// <summary>How long the batteries last, and what the energy goes to.</summary>
internal sealed class EnergyTopic(RunContext context, EnergyLedger ledger) : IReportTopic
{
    private SyncSnapshot? _last;

    public string Heading => "Energy";

    public ErrorTrack? Track => null;

    public void Add(ScoredEpoch scored) => _last = scored.Sync;

    public string Answer(RunSummary summary)
    {
        if (!ledger.Counted.Any())
        {
            return "No energy was counted after the warm-up.";
        }

        var life = ledger.ByLife is [var shortest, ..] && double.IsFinite(shortest.LifeDays)
            ? $" The first battery, that of radio {context.IdOf(shortest.Times.Radio)}, lasts {Amount.Days(shortest.LifeDays)}."
            : "";
        var missed = summary["mac.missed_window"] is > 0 and var count
            ? $" A receiver was not listening for {Amount.Count(count, "frame")}."
            : "";
        return $"On average a radio is awake for {Amount.Percent(summary["energy.duty_cycle"])} of the time, "
            + $"and draws {Amount.Of(summary["energy.mean_mw"], "mW")}.{life}{missed}";
    }

    public IEnumerable<Highlight> Highlights(RunSummary summary)
    {
        if (summary["energy.shortest_life_d"] is >= 0 and var days)
        {
            yield return new(Amount.Days(days), "shortest battery life");
        }

        yield return new(Amount.Percent(summary["energy.duty_cycle"]), "duty cycle, mean");
        yield return new(Amount.Of(summary["energy.mean_mw"], "mW"), "power, mean");
    }

    public void Draw(Figures figures, RunSummary summary)
    {
        if (!ledger.Counted.Any())
        {
            return;
        }

        DrawUses(figures);
        var (origin, hops) = Hops();
        var byHop = ledger.Counted.Where(radio => hops[radio.Times.Radio.Index] is not null)
            .GroupBy(radio => hops[radio.Times.Radio.Index]!.Value).OrderBy(ring => ring.Key).ToList();
        if (byHop.Count > 1)
        {
            DrawHops(figures, new Axis($"Hops from {origin}") { IsWhole = true }, byHop);
        }
    }

    public void Tabulate(HtmlPage page)
    {
        if (ledger.ByLife.Count > 0)
        {
            page.AddNote(
                "Battery life is charge × voltage / mean power, with no self-discharge. "
                + "A radio does not stop when its battery is spent.");
        }
    }

    private static void DrawHops(Figures figures, Axis across, List<IGrouping<int, RadioEnergy>> byHop)
    {
        Series Of(string name, Func<IEnumerable<RadioEnergy>, double> figure) =>
            new(name, [.. byHop.Select(ring => (double)ring.Key)], [.. byHop.Select(figure)]);

        Series[] powers =
        [
            Of("Mean", ring => ring.Average(radio => radio.MeanMilliwatts)),
            Of("Highest", ring => ring.Max(radio => radio.MeanMilliwatts)),
        ];
        figures.Add(new Chart("Power against hops", across, new Axis("Mean power (mW)") { HasZero = true }, powers));

        var lives = Of("Shortest", ring => ring.Select(radio => radio.LifeDays).Aggregate(double.MinNumber));
        figures.Add(new Chart("Battery life against hops", across, new Axis("Shortest life (days)") { HasZero = true }, [lives]));
    }

    private void DrawUses(Figures figures)
    {
        double[] milliwatts = [.. Use.All.Select(use => ledger.MeanOf(radio => radio.MilliwattsFor(use)))];
        var bars = new Series("Mean", milliwatts, [.. milliwatts.Select((_, row) => (double)row)], SeriesStyle.Bars)
        {
            Notes = [.. milliwatts.Select(part => Amount.Of(part, "mW"))],
        };
        var states = new Axis("State") { Categories = [.. Use.All.Select(use => use.Name)] };
        figures.Add(new Chart("Power by state", new Axis("Part of the mean power (mW)") { HasZero = true }, states, [bars])
        {
            Caption = "The mean over radios, after the warm-up. A radio listens while its receiver is on and follows no frame.",
        });
    }

    // Traffic that is passed on costs most near where it goes, so its routes come before the sync tree.
    private (string Origin, int?[] ByRadio) Hops()
    {
        if (context.Site.Scenario.Traffic?.To is not { } sink)
        {
            var hasTree = !context.ClocksRunFree && !_last!.IsRootless;
            return ("the root", [.. _last!.Radios.Select(radio => hasTree && radio.HasNetworkTime ? radio.Hops : (int?)null)]);
        }

        var hops = new int?[context.Site.Count];
        hops[sink.Index] = 0;
        foreach (var radio in context.Site.Routes.NearestFirst)
        {
            hops[radio.Index] = hops[context.Site.Routes.NextHopOf(radio)!.Value.Index] + 1;
        }

        return ("the radio that receives all traffic", hops);
    }
}
