using System.Text.Json.Nodes;
using RadioNet.Results.Files;
using RadioNet.Results.Pages;
using RadioNet.Results.Report.Map;
using RadioNet.Results.Report.Topics;

namespace RadioNet.Results.Report;

/// <summary>report.html: the answer, the map, then each topic that ran. It quotes the summary, so it finishes last.</summary>
/// <remarks>It leaves out what the run cost, so that runs with equal results have equal reports.</remarks>
internal sealed class ReportSection : IResultSection
{
    private const int MostHighlights = 6;

    private readonly RunContext _context;
    private readonly string _path;
    private readonly List<IReportTopic> _topics;
    private readonly NetworkMap _map;

    public ReportSection(RunContext context, ResultFolder folder)
    {
        (_context, _path, _topics) = (context, folder.Reserve("report.html"), TopicCatalogue.For(context));
        _map = new NetworkMap(context, [.. _topics.Select(topic => topic.Track).OfType<ErrorTrack>()]);
    }

    public void Add(ScoredEpoch scored)
    {
        foreach (var topic in _topics)
        {
            topic.Add(scored);
            topic.Track?.EndEpoch(scored.Epoch.End);
        }

        _map.Add(scored);
    }

    public void Finish(JsonObject summary)
    {
        var (figures, scenario) = (new RunSummary(summary), _context.Site.Scenario);
        var page = new HtmlPage(
            $"{Amount.Count(scenario.Radios.Count, "radio")} for {Amount.Instant(scenario.Duration.Seconds)} s");
        page.AddNote($"RadioNet report · seed {scenario.Seed} · fingerprint {figures.Fingerprint}");
        var stopped =
            figures.IsComplete ? "" : $"The run stopped at {Amount.Instant(_context.Now.Seconds)} s, and this is what it had. ";
        page.AddLead(stopped + string.Join(' ', _topics.Select(topic => topic.Answer(figures))));
        page.AddWarnings(figures.Warnings);
        page.AddHighlights(_topics.SelectMany(topic => topic.Highlights(figures).Take(MostHighlights / _topics.Count)));

        _map.AddTo(page);
        _topics.ForEach(topic => Describe(topic, page, figures));
        Tabulate(page, summary);

        using (var file = new StreamWriter(_path + AtomicFile.PartialSuffix, append: false, encoding: null, bufferSize: 1 << 16))
        {
            page.WriteTo(file);
        }

        File.Move(_path + AtomicFile.PartialSuffix, _path, overwrite: true);
    }

    private void Tabulate(HtmlPage page, JsonObject summary)
    {
        string[] leftOut = _topics.Exists(topic => topic is SyncTopic) ? ["performance"] : ["performance", "sync"];
        var figures = new List<(string Name, string Value)>();
        foreach (var (name, section) in summary)
        {
            if (section is JsonObject members && !leftOut.Contains(name))
            {
                figures.AddRange(RunSummary.ShownFiguresOf(members).Select(entry => ($"{name}.{entry.Key}", $"{entry.Value}")));
            }
        }

        page.AddHeading("Summary");
        page.AddNote("As in summary.json. scenario.yaml, beside this file, repeats the run.");
        page.AddDefinitions(figures);
    }

    private void Describe(IReportTopic topic, HtmlPage page, RunSummary summary)
    {
        var figures = new Figures(_context.Site.Scenario, _context.Now.Seconds);
        topic.Draw(figures, summary);
        if (figures.All.Count > 0)
        {
            page.AddHeading(topic.Heading);
            page.AddFigures(figures.All);
            topic.Tabulate(page);
        }
    }
}
