using System.CommandLine;
using RadioNet.Cli.Terminal;
using RadioNet.Engine;
using RadioNet.Results.Coverage;
using RadioNet.Results.Coverage.Output;
using RadioNet.Scenarios;

namespace RadioNet.Cli.Commands;

/// <summary><c>radionet coverage</c>: how well a tag could be located over a site, and where to put anchors.</summary>
internal sealed class CoverageCommand : Command
{
    private readonly ScenarioArguments _scenario;
    private readonly CoverageArguments _coverage;
    private readonly RunArguments _run;

    public CoverageCommand()
        : base("coverage", "Map the bound on a tag's position error over the site, and propose where to put anchors.")
    {
        _scenario = new ScenarioArguments(this);
        _coverage = new CoverageArguments(this);
        _run = new RunArguments(this);
        SetAction(RunAsync);
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var options = _coverage.OptionsIn(parsed);
        var threads = _run.ThreadsIn(parsed);
        var path = _scenario.PathIn(parsed);
        var scenario = Scenario.Load(path, _scenario.OptionsIn(parsed) with { AreAnchorsToCome = options.Place is not null });
        var plan = new CoveragePlan(scenario, options);
        var folder = new CoverageFolder(_run.FolderIn(parsed, Path.GetFileNameWithoutExtension(path) + "-coverage"), path);

        using var status = new StatusLine(parsed.InvocationConfiguration.Error, _run.IsQuiet(parsed));
        var study = await CoverageStudy.RunAsync(
            plan,
            cell => Observer.RunAsync(cell, threads, cancellation),
            step => status.Following<double>(share => (share, step)),
            cancellation);
        folder.Write(study);
        status.Clear();

        foreach (var warning in study.Warnings)
        {
            status.Log.Warning("{Warning:l}", warning);
        }

        Print(parsed.InvocationConfiguration.Output, study, folder);
        return ExitCode.Done;
    }

    private static void Print(TextWriter output, CoverageStudy study, CoverageFolder folder)
    {
        void Say(string text) => output.WriteLine(PlainText.Of(text.Replace('\u00A0', ' ')));

        foreach (var sentence in CoverageText.Answer(study).Prepend(CoverageText.SetUp(study)))
        {
            Say(sentence);
        }

        if (study.HasPlaced)
        {
            output.WriteLine();
            SummaryTable.WriteColumns(output, [CoverageText.AnchorHeader, .. CoverageText.AnchorRows(study)]);
            output.WriteLine();
            Say($"To simulate them: radionet run {folder.PathOf(ScenarioBundle.ScenarioFileName)}");
        }

        Say($"The map is in {folder.PathOf(CoverageFolder.PageName)}");
    }
}
