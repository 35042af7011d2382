using RadioNet.Core;
using RadioNet.Protocols;
using RadioNet.Results.Pages;
using RadioNet.Results.Report;
using RadioNet.World;
using RadioNet.World.Observations;

namespace RadioNet.Results.Explaining.Timelines;

/// <summary>Who sent, waited, collided, slept and retried around one moment: a row for each radio, as in Cooja.</summary>
internal sealed class AirTimeline
{
    private const int MostRows = 12;
    private const int MostMarks = 1500;
    private const int MostMarksInFull = 600;
    private const int MostStepsOfExchange = 24;

    // Longer than a host takes to answer.
    private static readonly Duration LongestPause = Duration.FromMilliseconds(3);

    private readonly RunContext _context;
    private readonly List<Spell> _spells;
    private readonly RadioAddress[] _rows;
    private readonly List<Episode> _episodes = [];

    /// <param name="context">The run.</param>
    /// <param name="spells">The epochs around the moment.</param>
    /// <param name="concerned">The radios that matter, from the top row down. The first two are the close-up's link.</param>
    public AirTimeline(RunContext context, List<Spell> spells, IEnumerable<RadioAddress> concerned)
    {
        _context = context;
        _spells = spells;
        RadioAddress[] first = [.. concerned.Distinct().Take(MostRows * 2 / 3)];
        _rows = [.. first.Concat(NeighboursOf(first[0])).Distinct().Take(MostRows)];
        var shown = _rows.ToHashSet();
        foreach (var spell in spells)
        {
            spell.Pages.ForEach(page => _episodes.AddRange(page.FindAll(episode => shown.Contains(episode.Radio))));
        }

        // The tiles hand them in in no fixed order.
        _episodes.Sort((a, b) => a.From != b.From ? a.From.CompareTo(b.From)
            : a.Radio != b.Radio ? a.Radio.Index - b.Radio.Index
            : a.Kind != b.Kind ? a.Kind - b.Kind
            : a.Peer.Index - b.Peer.Index);
    }

    /// <summary>The whole stretch, in which a frame is too short to be more than a mark.</summary>
    public Chart? Overview(TrueTime moment, string what)
    {
        var chart = Draw(_spells[0].From, _spells[^1].Until, moment, isClose: false);
        return chart is null ? null : chart with
        {
            Title = $"Timeline around the {what}",
            Name = "timeline",
            Caption = $"The dotted line is the {what}, at {Amount.Instant(moment.Seconds)} s. Drag across a part to zoom in. "
                + chart.Caption,
        };
    }

    /// <summary>The exchange that led to a correction. If that is too long ago, the last frames before the moment.</summary>
    public Chart? CloseUp(TrueTime correction, TrueTime moment)
    {
        var link = _rows[..Math.Min(2, _rows.Length)];
        var frames = _episodes.FindAll(episode => episode is { IsForTraffic: false, Kind: >= EpisodeKind.Waited });
        var steps = frames.FindAll(episode => episode.From <= correction && link.Contains(episode.Radio)
            && (episode.Peer == RadioAddress.Everyone || link.Contains(episode.Peer)));
        var isOfLink = steps.Exists(step => step.Radio == link[0] && step.Kind == EpisodeKind.Received);
        steps = isOfLink ? steps : frames.FindAll(episode => episode.From <= moment);
        var last = steps.FindLastIndex(step => step.Radio == link[0] && step.Kind == EpisodeKind.Received);
        last = last < 0 ? steps.FindLastIndex(step => step.Radio == link[0]) : last;
        if (last < 0)
        {
            return null;
        }

        var (from, until) = (steps[last].From, steps[last].Until);
        for (var index = last - 1; index >= Math.Max(0, last - MostStepsOfExchange); index--)
        {
            from = steps[index].Until + LongestPause >= from ? TrueTime.Min(from, steps[index].From) : from;
        }

        var margin = Duration.Max((until - from) / 4, Duration.FromMicroseconds(100));
        var chart = Draw(from - margin, until + margin, until, isClose: true);
        return chart is null ? null : chart with
        {
            Title = isOfLink
                ? $"Close-up: radio {_context.IdOf(link[0])} hears from radio {_context.IdOf(steps[last].Peer)}"
                : $"Close-up: the last frames at radio {_context.IdOf(link[0])}",
            Name = "timeline close-up",
            Caption = $"Zero is {Amount.Instant(until.Seconds)} s. Each bar is as long as what it shows. {chart.Caption}",
        };
    }

    private IEnumerable<RadioAddress> NeighboursOf(RadioAddress radio) =>
        from other in _context.Site.Radios
        where other != radio && _context.Site.Budget.MayReach(other, radio)
        let power = _context.Site.Budget.MeanPower(other, radio, _spells[^1].From)
        where power > 0
        orderby power descending
        select other;

    private Chart? Draw(TrueTime from, TrueTime until, TrueTime zero, bool isClose)
    {
        var shown = _episodes.FindAll(episode => episode.Until >= from && episode.From <= until);
        var caption = "";
        if (!isClose && shown.Count > MostMarksInFull)
        {
            shown.RemoveAll(episode => episode.Kind == EpisodeKind.Acknowledged
                || episode is { IsForTraffic: true, Kind: EpisodeKind.Received or EpisodeKind.Waited });
            caption = "Acknowledgements are left out, and so are the waits and arrivals of background traffic. ";
        }

        if (shown.Count > MostMarks)
        {
            Duration Distance(Episode episode) => Duration.Max(episode.From - zero, zero - episode.Until);
            var reach = shown.ConvertAll(Distance).Order().ElementAt(MostMarks);
            shown = shown.FindAll(episode => Distance(episode) < reach);
            from = TrueTime.Max(from, zero - reach);
            until = TrueTime.Min(until, zero + reach);
            caption += "The air was busy, so only the part nearest zero is drawn.";
        }

        var scale = (until - from).Seconds < 1 ? 1e3 : 1;
        double Place(TrueTime time) => (TrueTime.Max(from, TrueTime.Min(until, time)) - zero).Seconds * scale;

        var series = new List<Series>();
        foreach (var kind in Enum.GetValues<EpisodeKind>())
        {
            if (shown.FindAll(episode => episode.Kind == kind) is { Count: > 0 } alike)
            {
                series.Add(SeriesOf(alike, Place, asBars: kind <= EpisodeKind.Waited || (isClose && kind != EpisodeKind.GaveUp)));
            }
        }

        var time = new Axis($"Time from {Amount.Instant(zero.Seconds)} s ({(scale == 1 ? "s" : "ms")})")
        {
            Range = (Place(from), Place(until)),
        };
        var radios = new Axis("Radio") { Categories = [.. _rows.Select(radio => _context.IdOf(radio)!)] };
        return series.Count == 0 || from >= until
            ? null
            : new Chart("", time, radios, series) { Caption = caption, Marks = isClose ? [] : [new Mark("Moment", 0, 0)] };
    }

    private Series SeriesOf(List<Episode> alike, Func<TrueTime, double> place, bool asBars)
    {
        var style = EpisodeStyle.Of(alike[0].Kind);
        List<double> x = [], y = [];
        var notes = new List<string>();
        foreach (var episode in alike)
        {
            var row = Array.IndexOf(_rows, episode.Radio);
            var note = style.Describe(episode, _context);
            foreach (var at in asBars ? [place(episode.From), place(episode.Until), double.NaN] : new[] { place(episode.From) })
            {
                x.Add(at);
                y.Add(double.IsNaN(at) ? double.NaN : row);
                notes.Add(double.IsNaN(at) ? "" : note);
            }
        }

        return new Series(style.Name, x, y, asBars ? SeriesStyle.Curve : SeriesStyle.Points) { Look = style.Look, Notes = notes };
    }
}
