using System.Text.Json.Nodes;
using RadioNet.Core;
using RadioNet.Results.Custom;
using RadioNet.Results.Files;
using RadioNet.Results.Sections;
using RadioNet.Results.Sync;
using RadioNet.Results.Warnings;
using RadioNet.Scenarios.Loading;
using RadioNet.World;
using RadioNet.World.Observations;
using RadioNet.World.Surveys;
using Serilog;
using Serilog.Core;
using Serilog.Formatting.Compact;

namespace RadioNet.Results;

/// <summary>Turns a run's epochs into its summary and files, as they come.</summary>
internal sealed class RunRecorder : IDisposable
{
    private readonly PerformanceMeter _meter = new();
    private readonly Site _site;
    private readonly ResultFolder? _folder;
    private readonly ILogger? _callersLog;
    private readonly RunContext _context;
    private readonly Logger _log;
    private readonly Logger _sectionLog;
    private readonly IProgress<Duration>? _progress;
    private readonly SyncScorer _scorer;
    private readonly MetricRules _metricRules;
    private readonly List<IResultSection> _sections;
    private readonly Fingerprint _fingerprint = new();
    private EngineEffort _effort = new() { Nodes = 1 };
    private TrueTime _now;
    private bool _hasWarned;
    private bool _isClosed;
    private bool _isWhole;

    public RunRecorder(
        Site site,
        string? outputFolder,
        ILogger? logger,
        IProgress<Duration>? progress,
        IEnumerable<Func<RunContext, IResultSection>> more)
    {
        var folder = outputFolder is null ? null : new ResultFolder(outputFolder);
        _site = site;
        _folder = folder;
        _callersLog = logger;
        if (folder is not null)
        {
            folder.Reserved += () => Save(Header(isComplete: false));
            ScenarioWriter.Save(site.Scenario, folder.Reserve);
        }

        var warnings = new WarningList();
        _log = CreateLog(folder, logger);
        _sectionLog = new LoggerConfiguration().MinimumLevel.Debug().WriteTo.Logger(_log).WriteTo.Sink(warnings).CreateLogger();
        _progress = progress;
        _scorer = new SyncScorer(site);
        _context = new RunContext(site, folder, _sectionLog);
        _metricRules = new MetricRules(_context);
        _sections = [.. SectionCatalogue.For(_context, warnings), .. more.Select(create => create(_context))];
        site.IsLogRead = folder is not null || logger?.IsEnabled(ProtocolLog.Level) == true;

        _log.Information(
            "Simulating {Radios} radios for {Duration} with seed {Seed}",
            site.Count,
            site.Scenario.Duration.ToString(),
            site.Scenario.Seed);
        if (folder is { IsAside: true })
        {
            logger?.Information(
                "The earlier results in {Folder:l} stay until this run has finished. Until then it writes to {Aside:l}",
                folder.Root,
                folder.Location);
        }
    }

    /// <summary>For what befalls the machines, such as a lost worker. That changes no result, so the summary omits it.</summary>
    public ILogger Log => _log;

    /// <summary>How many have been added.</summary>
    public long Epochs { get; private set; }

    public bool IsComplete => _context.Now == _context.Site.End;

    /// <summary>
    /// Logs the survey's warnings, once. An engine calls this before the first epoch. It takes seconds for a large network, in
    /// which workers can get ready.
    /// </summary>
    public void WarnOfScenario()
    {
        foreach (var notice in _hasWarned ? [] : Survey.Of(_site).Warnings)
        {
            _sectionLog.Warning("{Notice:l}", notice);
        }

        _hasWarned = true;
    }

    /// <exception cref="InputException">A protocol's metric breaks a rule. Nothing of the epoch is recorded.</exception>
    public void Add(Epoch epoch, EngineEffort effort)
    {
        _metricRules.Check(epoch);
        _now = epoch.End;
        _context.Now = _now;
        _context.Subjects.Add(epoch);
        _context.Energy?.Add(epoch);
        _effort = effort;
        Epochs++;
        _fingerprint.Add(epoch);
        var scored = new ScoredEpoch(epoch, _scorer.Score(epoch), effort);
        _sections.ForEach(section => section.Add(scored));
        _progress?.Report(epoch.End.SinceStart);
    }

    /// <param name="peakMemoryBytes">Of this process.</param>
    public RunSummary Finish(long peakMemoryBytes)
    {
        var summary = Header(IsComplete);
        var wall = _meter.WallSeconds;
        summary["performance"] = _meter.Describe(_effort, _now, peakMemoryBytes);
        _sections.ForEach(section => section.Finish(summary));
        summary.Remove("performance", out var performance);
        summary["performance"] = performance;

        _context.FlushTables();
        _log.Information("Simulated {Simulated} in {WallSeconds:0.0} s", _context.Now.ToString(), wall);
        CloseFiles();
        Save(summary);
        _isWhole = IsComplete;
        if (_isWhole && _folder is { IsAside: true })
        {
            _folder.Publish();
            _callersLog?.Information("Replaced the earlier results in {Folder:l}", _folder.Root);
        }

        return new RunSummary(summary) { Folder = _folder?.Location, Digests = _context.Digests };
    }

    public void Dispose()
    {
        using var context = _context;
        if (_isWhole && _folder is { IsAside: true })
        {
            _callersLog?.Warning(
                "This run finished, but not all of its files have moved up from {Aside:l} into {Folder:l}",
                _folder.Location,
                _folder.Root);
        }
        else if (_folder is { IsAside: true })
        {
            _callersLog?.Warning(
                "This run did not finish, so the earlier results in {Folder:l} stay. What it had is in {Aside:l}",
                _folder.Root,
                _folder.Location);
        }

        CloseFiles();
    }

    private static Logger CreateLog(ResultFolder? folder, ILogger? logger)
    {
        var log = new LoggerConfiguration().MinimumLevel.Debug();
        log = folder is null
            ? log
            : log.WriteTo.File(new CompactJsonFormatter(), folder.Reserve("log.jsonl"), fileSizeLimitBytes: null);
        return (logger is null ? log : log.WriteTo.Logger(logger)).CreateLogger();
    }

    private JsonObject Header(bool isComplete) => new()
    {
        ["version"] = RunSummary.FormatVersion,
        ["complete"] = isComplete,
        ["seed"] = _site.Scenario.Seed,
        ["radios"] = _site.Count,
        ["simulated_s"] = _now.Seconds,
        ["fingerprint"] = _fingerprint.Value,
        [Build.Key] = Build.Name,
    };

    // A full disk may show only now, and the summary must not call the run complete before that.
    private void CloseFiles()
    {
        if (!_isClosed)
        {
            _isClosed = true;
            _sections.OfType<IDisposable>().ToList().ForEach(section => section.Dispose());
            _sectionLog.Dispose();
            _log.Dispose();
            _context.CloseTables();
        }
    }

    private void Save(JsonObject content)
    {
        if (_folder is not null)
        {
            content[ResultFolder.FilesKey] = new JsonArray([.. _folder.Files.Select(name => JsonValue.Create(name))]);
            AtomicFile.Write(_folder.Reserve(ResultFolder.SummaryName), new RunSummary(content).ToJson());
        }
    }
}
