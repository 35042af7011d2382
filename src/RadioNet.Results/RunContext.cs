using RadioNet.Protocols;
using RadioNet.Results.Energy;
using RadioNet.Results.Files;
using RadioNet.Results.Report;
using RadioNet.World;
using Serilog;

namespace RadioNet.Results;

/// <summary>What the sections of one run share. It closes the files that they open.</summary>
internal sealed class RunContext(Site site, ResultFolder? folder, ILogger log) : IDisposable
{
    private readonly List<CsvFile> _tables = [];

    public Site Site => site;

    /// <summary>Null if the run writes nothing.</summary>
    public ResultFolder? Folder => folder;

    /// <summary>Its warnings go into the summary and the report too, so they must not depend on the machine.</summary>
    public ILogger Log => log;

    /// <summary>Whether no sync protocol runs. The clocks' errors are still probed, but no radio is synchronized.</summary>
    public bool ClocksRunFree => site.Scenario.Sync.RunsFree;

    public Subjects Subjects { get; } = new(site.Scenario);

    /// <summary>Null if the run does not count energy.</summary>
    public EnergyLedger? Energy { get; } = site.CountsEnergy ? new EnergyLedger(site) : null;

    /// <summary>The radios that are told where they stand. A position that one of them reports counts in no statistic.</summary>
    public IReadOnlySet<RadioAddress> Anchors { get; } =
        (site.Scenario.Localization?.Anchors ?? site.Scenario.Uplink?.BaseStations ?? []).ToHashSet();

    /// <summary>The end of the last epoch.</summary>
    public TrueTime Now { get; set; }

    /// <summary>Whether exchanges are being exported as traces. They are then logged with their spans.</summary>
    public bool IsTraced { get; set; }

    /// <summary>The head of the report, once that is written.</summary>
    public IReadOnlyList<Digest> Digests { get; set; } = [];

    /// <summary>The time so far that counts in statistics.</summary>
    public double ScoredSeconds => Math.Max(0, (Now.SinceStart - site.Scenario.Warmup).Seconds);

    public string? IdOf(RadioAddress radio) => radio.Index < 0 ? null : site.Scenario.Radios[radio.Index].Id;

    /// <summary>A table that grows with time; null if the scenario turns those off.</summary>
    public CsvFile? StreamedTable(string name, string header) => site.Scenario.Output.Tables ? Table(name, header) : null;

    public CsvFile? Table(string name, string header)
    {
        if (folder is null)
        {
            return null;
        }

        _tables.Add(new CsvFile(folder.Reserve(name), header));
        return _tables[^1];
    }

    public void FlushTables() => _tables.ForEach(table => table.Flush());

    public void CloseTables() => _tables.ForEach(table => table.Dispose());

    public void Dispose()
    {
        using var held = folder;
        CloseTables();
    }
}
