using System.Diagnostics.Metrics;
using RadioNet.Cluster.Wire;
using RadioNet.Core;
using RadioNet.Results;
using RadioNet.Results.Files;
using RadioNet.Results.Pages;
using Serilog;

namespace RadioNet.Sweeps;

/// <summary>
/// A sweep in its folder. It does the runs that the folder lacks, and keeps the folder's files true to those it has.
/// </summary>
internal sealed class Sweep : IDisposable
{
    public const string RunsName = "sweep.csv";
    public const string MeansName = "means.csv";
    public const string PageName = "sweep.html";

    // A long sweep.csv is rewritten this often at most, or the writing would outgrow the runs.
    private const int MostRewrites = 200;

    private readonly SweepPlan _plan;
    private readonly string _folder;
    private readonly ILogger _log;
    private readonly Journal _journal;
    private readonly Gauge<int>? _runs;

    /// <exception cref="InputException">The folder holds a different sweep or other files, or is in use.</exception>
    public Sweep(SweepPlan plan, string folder, ILogger log, Meter? meter = null)
    {
        (_plan, _folder, _log) = (plan, folder, log);
        _runs = meter?.CreateGauge<int>("radionet.sweep.runs", "{run}", "The runs of the sweep: finished, failed or missing.");
        try
        {
            Directory.CreateDirectory(folder);
            RefuseOtherFiles();
            _journal = new Journal(folder, plan);
        }
        catch (Exception refusal) when (refusal is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(folder, null, $"cannot be used as the sweep's folder: {refusal.Message}");
        }
    }

    public SweepTable Table => new(_plan, _journal.SummaryOf);

    /// <summary>The runs in which the simulation threw. They have no row, so the next start tries them again.</summary>
    public List<(SweepRun Run, JobFailed Failure)> Failures { get; } = [];

    /// <summary>However it ends, the files hold the runs that were finished. When cancelled it returns.</summary>
    /// <param name="pool">Left alone if nothing is missing.</param>
    /// <param name="title">Of the page.</param>
    /// <param name="progress">Told how many of the missing runs are over.</param>
    /// <param name="cancellation">Drops the runs that are under way.</param>
    public async Task CompleteAsync(
        IRunPool pool, string title, IProgress<(int Over, int Missing)>? progress, CancellationToken cancellation)
    {
        var missing = _plan.Runs.Where(run => _journal.SummaryOf(run) is null).ToList();
        var (had, over) = (_plan.Runs.Count - missing.Count, 0);
        Announce(had);
        Measure(missing.Count);
        try
        {
            await (missing.Count > 0 ? pool.DoAsync(missing, Finish, cancellation) : Task.CompletedTask);
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            _log.Warning("Interrupted. The same command does the rest");
        }
        finally
        {
            var table = Table;
            table.WriteRuns(Path.Combine(_folder, RunsName));
            table.WriteMeans(Path.Combine(_folder, MeansName));
            new SweepPage(table).WriteTo(Path.Combine(_folder, PageName), title);
            SweepWarnings.Of(table).ForEach(warning => _log.Warning("{Notice:l}", warning));
        }

        void Finish(SweepRun run, IMessage outcome)
        {
            over++;
            if (outcome is JobFailed failure)
            {
                Failures.Add((run, failure));
                _log.Error("The run with {Run} failed: {Cause}", _plan.Describe(run), failure.Cause);
            }
            else
            {
                _journal.Add(run, RunSummary.Parse(((RunReport)outcome).Summary));
                if (over % ((_plan.Runs.Count / MostRewrites) + 1) == 0)
                {
                    Table.WriteRuns(Path.Combine(_folder, RunsName));
                }

                _log.Information(
                    "Finished {Done} of {Runs}: {Run}", had + over - Failures.Count, _plan.Runs.Count, _plan.Describe(run));
            }

            Measure(missing.Count - over);
            progress?.Report((over, missing.Count));
        }
    }

    public void Dispose() => _journal.Dispose();

    private void Announce(int had)
    {
        _log.Information("Runs in the sweep: {Runs}, of which done already: {Done}", _plan.Runs.Count, had);
        if (_journal.Count > had)
        {
            _log.Warning("Earlier runs that these lists and seeds leave out: {Count}. They stay in {File}",
                _journal.Count - had, Journal.FileName);
        }

        foreach (var notice in _plan.Notices)
        {
            _log.Warning("{Notice:l}", notice);
        }
    }

    private void Measure(int missing)
    {
        _runs?.Record(_plan.Runs.Count - missing - Failures.Count, new KeyValuePair<string, object?>("state", "finished"));
        _runs?.Record(Failures.Count, new KeyValuePair<string, object?>("state", "failed"));
        _runs?.Record(missing, new KeyValuePair<string, object?>("state", "missing"));
    }

    // The journal is written first, so without it even a file with one of our names is somebody else's.
    private void RefuseOtherFiles()
    {
        string[] made = [RunsName, MeansName, PageName];
        string[] ours = File.Exists(Path.Combine(_folder, Journal.FileName))
            ? [Journal.FileName, FigureFolder.Name, .. made, .. made.Select(name => name + AtomicFile.PartialSuffix)]
            : [];
        var names = Directory.EnumerateFileSystemEntries(_folder).Select(entry => Path.GetFileName(entry));
        if (names.Except(ours).Order(StringComparer.Ordinal).FirstOrDefault() is { } other)
        {
            throw new InputException(
                _folder, null, $"holds '{other}', which is not from a sweep; choose an empty folder with --out");
        }
    }
}
