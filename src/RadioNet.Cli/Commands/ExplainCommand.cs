using System.CommandLine;
using RadioNet.Cli.Terminal;
using RadioNet.Core;
using RadioNet.Engine;
using RadioNet.Protocols;
using RadioNet.Results.Explaining;
using RadioNet.Results.Files;
using RadioNet.Results.Pages;
using RadioNet.Results.Report;
using RadioNet.Scenarios.Files;
using RadioNet.Scenarios.Units;
using RadioNet.World;

namespace RadioNet.Cli.Commands;

/// <summary><c>radionet explain</c>: traces a sync error or a position of a stored run to its causes.</summary>
internal sealed class ExplainCommand : Command
{
    private readonly Argument<string> _results = new("RESULTS") { Description = "A folder that `radionet run` wrote." };

    private readonly Option<string> _radio = new("--radio") { Description = "By default the worst.", HelpName = "ID" };

    private readonly QuantityOption _at = new("--at", Dimension.Time)
    {
        Description = "The result nearest this time, such as 30s. By default the worst after the warm-up.",
    };

    private readonly Option<string> _out = new("--out")
    {
        Description = "Also writes the answer as a page, with its timeline.",
        HelpName = "FILE.html",
    };

    private readonly ProtocolsOption _protocols = new();
    private readonly CountOption _threads = CountOption.Threads("For the replay. By default one for each core.");
    private readonly Option<bool> _quiet = new("--quiet") { Description = "Shows no progress." };

    public ExplainCommand()
        : base("explain", "Replay a run, and trace a sync error or a position to its causes.")
    {
        Add(_results);
        Array.ForEach<Option>([_radio, _at, _out, _protocols, _threads, _quiet], Add);
        SetAction(RunAsync);
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        using var status = new StatusLine(parsed.InvocationConfiguration.Error, parsed.GetValue(_quiet));
        var stored = RunToReplay.In(parsed.GetRequiredValue(_results), _protocols.CatalogueIn(parsed));
        var question = new Question(RadioIn(parsed, stored), TimeIn(parsed, stored));
        var page = PageIn(parsed, stored);
        var options = new RunOptions
        {
            Threads = _threads.CountIn(parsed) ?? Environment.ProcessorCount,
            Progress = status.Following<Duration>(
                now => (now.Seconds / stored.Seconds, $"{now.Seconds:0.0} of {stored.Seconds:0.#} s")),
        };
        if (!stored.IsComplete)
        {
            status.Log.Warning("The run stopped at {Seconds:l} s, and is explained that far", Amount.Instant(stored.Seconds));
        }

        status.Log.Information("Replaying {Folder:l}", stored.Folder);
        var findings = await Replay.ExplainAsync(stored, question, options, cancellation);
        status.Clear();
        if (findings.All is not { Count: > 0 } explanations)
        {
            throw new InputException(stored.Folder, null, findings.WhyNothing());
        }

        if (page is not null)
        {
            var html = new HtmlPage("Why");
            html.AddNote($"RadioNet · seed {stored.Scenario.Seed} · fingerprint {stored.Fingerprint}");
            findings.AddTo(html);
            OutputFile.Write(page, html.WriteTo);
        }

        ExplanationText.Write(parsed.InvocationConfiguration.Output, explanations);
        return ExitCode.Done;
    }

    private RadioAddress? RadioIn(ParseResult parsed, RunToReplay stored)
    {
        if (parsed.GetValue(_radio) is not { } id)
        {
            return null;
        }

        List<string> ids = [.. stored.Scenario.Radios.Select(radio => radio.Id)];
        return ids.IndexOf(id) is >= 0 and var index
            ? new RadioAddress(index)
            : throw new InputException(
                _radio.Name, null, $"the run has no radio {Wording.Quote(id)}; it has {Wording.Some(ids)}");
    }

    private TrueTime? TimeIn(ParseResult parsed, RunToReplay stored) => _at.Read(parsed, Duration.FromSeconds) switch
    {
        null => null,
        { } time when time >= Duration.Zero && time.Seconds <= stored.Seconds => TrueTime.Start + time,
        { } time => throw new InputException(
            _at.Name, null, $"the run went from 0s to {Amount.Instant(stored.Seconds)}s, not to {time}"),
    };

    // A run knows its folder by its own files, and would refuse one that held this page.
    private string? PageIn(ParseResult parsed, RunToReplay stored)
    {
        if (parsed.GetValue(_out) is not { } path)
        {
            return null;
        }

        var folder = Path.TrimEndingDirectorySeparator(Path.GetFullPath(stored.Folder)) + Path.DirectorySeparatorChar;
        var fault = !path.EndsWith(".html", StringComparison.OrdinalIgnoreCase) ? "name a file that ends in .html"
            : Path.GetFullPath(path).StartsWith(folder, StringComparison.Ordinal) ? "name a file outside the run's folder"
            : null;
        return fault is null ? path : throw new InputException(_out.Name, null, fault);
    }
}
