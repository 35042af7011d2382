using System.Text.Json.Nodes;
using RadioNet.Results.Explaining;
using RadioNet.Results.Files;
using RadioNet.Results.Pages;
using RadioNet.Results.Report.Map;
using RadioNet.Results.Report.Topics;
using RadioNet.World;

namespace RadioNet.Results.Report;

/// <summary>report.html: the answer, the map, then each topic that ran. It quotes the summary, so it finishes last.</summary>
/// <remarks>It leaves out what the run cost, so that runs with equal results have equal reports.</remarks>
internal sealed class ReportSection : IResultSection
{
    public const string FileName = "report.html";

    private const int MostHighlights = 6;

    private readonly RunContext _context;
    private readonly string _path;
    private readonly FigureFolder _figureFolder;
    private readonly TopicCatalogue _catalogue;
    private readonly Inquiry _inquiry;
    private List<IReportTopic> _topics;
    private NetworkMap _map;
    private TrueTime? _mapRestartedAt;

    public ReportSection(RunContext context, ResultFolder folder)
    {
        _context = context;
        _path = folder.Reserve(FileName);
        _figureFolder = FigureFolder.In(folder);
        _catalogue = new TopicCatalogue(context);
        _inquiry = new Inquiry(context);
        _topics = _catalogue.Due();
        _map = new NetworkMap(context, Layers);
    }

    private ErrorTrack[] Layers => [.. _topics.Select(topic => topic.Track).OfType<ErrorTrack>()];

    public void Add(ScoredEpoch scored)
    {
        var layers = Layers;
        _topics = _catalogue.Due();
        if (!layers.SequenceEqual(Layers))
        {
            // A map's layers are fixed.
            _map = new NetworkMap(_context, Layers);
            _mapRestartedAt = scored.Epoch.Index > 0 ? scored.Epoch.End : null;
        }

        foreach (var topic in _topics)
        {
            topic.Add(scored);
            topic.Track?.EndEpoch(scored.Epoch.End);
        }

        _map.Add(scored);
        _inquiry.Add(scored);
    }

    public void Finish(JsonObject summary)
    {
        var (figures, scenario) = (new RunSummary(summary), _context.Site.Scenario);
        var unit = RunTimeUnit.For(scenario);
        var duration = unit.Written(scenario.Duration.Seconds);
        var length = figures.IsComplete ? $" for {duration}" : $", stopped at {unit.Written(_context.Now.Seconds)} of {duration}";
        var page = new HtmlPage(Amount.Count(scenario.Radios.Count, "radio") + length, _figureFolder);
        page.AddNote($"RadioNet report · seed {scenario.Seed} · fingerprint {figures.Fingerprint}");
        var stopped =
            figures.IsComplete ? "" : $"The run stopped at {unit.Written(_context.Now.Seconds)}, and this is what it had. ";
        page.AddLead(stopped + string.Join(' ', _topics.Select(topic => topic.Answer(figures))));
        page.AddWarnings(figures.Warnings);
        _context.Digests = _topics.ConvertAll(topic => Digest.Of(topic, figures));
        var share = Math.Max(1, MostHighlights / _topics.Count);
        page.AddHighlights(_topics.SelectMany(topic => topic.Highlights(figures).Take(share)));

        _map.AddTo(page);
        if (_mapRestartedAt is { } start)
        {
            page.AddNote($"The slider, and a radio's history and worst exchange, begin at {unit.Written(start.Seconds)}, "
                + "when the last kind of estimate was first reported.");
        }

        _topics.ForEach(topic => Describe(topic, page, figures));
        Explain(page);
        Tabulate(page, summary);

        using (var file = new StreamWriter(_path + AtomicFile.PartialSuffix, append: false, encoding: null, bufferSize: 1 << 16))
        {
            page.WriteTo(file);
        }

        File.Move(_path + AtomicFile.PartialSuffix, _path, overwrite: true);
    }

    private void Explain(HtmlPage page)
    {
        var findings = new Findings(_inquiry);
        if (findings.Position is not null || (findings.Sync is not null && !_context.ClocksRunFree))
        {
            page.AddHeading("Why");
            page.AddNote("radionet explain gives the same account of any radio at any time.");
            findings.AddTo(page);
        }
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
