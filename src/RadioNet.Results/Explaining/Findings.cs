using RadioNet.Protocols;
using RadioNet.Results.Explaining.Positions;
using RadioNet.Results.Explaining.Sync;
using RadioNet.Results.Explaining.Timelines;
using RadioNet.Results.Pages;
using RadioNet.Results.Report;
using RadioNet.Results.Sync;

namespace RadioNet.Results.Explaining;

/// <summary>The answers of a finished <see cref="Inquiry"/>. The command and the report give the same ones.</summary>
internal sealed class Findings
{
    private readonly Inquiry _inquiry;
    private readonly NetworkAccount? _network;

    public Findings(Inquiry inquiry)
    {
        _inquiry = inquiry;
        var isWorst = inquiry.Question.At is null;
        var position = inquiry.Position.Chosen;
        if (position is not null)
        {
            Position = new PositionAccount(inquiry.Context, position).Tell(isWorst ? "The worst position" : "Position");
        }

        // Clocks that run free are told of only if nothing else is.
        if (inquiry.Moment is { } moment && !(inquiry.Context.ClocksRunFree && position is not null))
        {
            var account = new SyncAccount(inquiry, moment);
            Split = account.Split;
            Sync = account.Tell(isWorst ? "The worst sync error" : "Sync error");
        }

        _network = inquiry.Network is { Count: > 0, RmsNs: > 0 } ? new NetworkAccount(inquiry.Network) : null;
    }

    public Explanation? Position { get; }

    public Explanation? Sync { get; }

    public PathSplit? Split { get; }

    public List<Explanation> All => [.. new[] { Position, Sync, Sync is null ? null : _network?.Tell() }.OfType<Explanation>()];

    /// <summary>For when <see cref="All"/> is empty.</summary>
    public string WhyNothing()
    {
        var (question, (time, status)) = (_inquiry.Question, _inquiry.Probe);
        var at = $"at {Amount.Instant(time.Seconds)} s";
        if (question.Radio is not { } radio)
        {
            return $"no radio had a sync error or a position {(question.At is null ? "after the warm-up" : at)}";
        }

        var state = status switch
        {
            RadioStatus.Root => "was the root, whose sync error is zero by definition,",
            RadioStatus.Off => "was off",
            RadioStatus.Unsynchronized => "did not have the root's time",
            _ => "was still in the warm-up",
        };
        return $"radio {_inquiry.Context.IdOf(radio)} {state} {at}, and has no position to explain";
    }

    public void AddTo(HtmlPage page)
    {
        foreach (var explanation in new[] { Position, Sync }.OfType<Explanation>())
        {
            page.AddSubheading(explanation.Heading);
            page.AddParagraph(explanation.Lead);
            if (explanation.Remedy is { } remedy)
            {
                page.AddParagraph(remedy.Text);
            }

            if (explanation.Rows.Count > 0)
            {
                page.AddTable(explanation.Header, explanation.Rows, row => row == explanation.NamedRow);
            }

            explanation.Notes.ToList().ForEach(page.AddNote);
        }

        var split = Sync is null ? null : _network?.Draw();
        page.AddCharts(Timelines().Append(split).OfType<Chart>());
    }

    /// <summary>Around the sync error, or else around the position.</summary>
    public Chart?[] Timelines()
    {
        var context = _inquiry.Context;
        if (Sync is not null && !context.ClocksRunFree && _inquiry.Moment is { } moment)
        {
            // The root has no exchange of its own, so its part is seen in that of the radio below it.
            var hops = Split?.Hops.ConvertAll(hop => hop.Correction) ?? [];
            var blamed = Split?.Behind(Split.Largest).Correction;
            blamed = blamed?.Parent is null ? hops.FindLast(hop => hop.Parent is not null) : blamed;
            RadioAddress[] link = blamed is null ? [] : [blamed.Radio, blamed.Parent!.Radio];
            RadioAddress[] rows = [.. link, moment.Radio, .. hops.Select(hop => hop.Radio)];
            var timeline = new AirTimeline(context, _inquiry.AroundMoment, rows);
            return [timeline.Overview(moment.Time, "sync error"), timeline.CloseUp(blamed?.Time ?? moment.Time, moment.Time)];
        }

        if (_inquiry.Position.Chosen is { } reading)
        {
            var named = Position!.NamedRow < 0 ? [] : new[] { reading.Peers[Position.NamedRow] };
            var timeline = new AirTimeline(context, _inquiry.AroundPosition, [reading.Radio, .. named, .. reading.Peers]);
            return [timeline.Overview(reading.Time, "position"), timeline.CloseUp(reading.Time, reading.Time)];
        }

        return [];
    }
}
