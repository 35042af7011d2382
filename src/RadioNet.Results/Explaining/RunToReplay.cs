using System.Text.Json;
using RadioNet.Core;
using RadioNet.Protocols;
using RadioNet.Results.Files;
using RadioNet.Scenarios;
using RadioNet.Scenarios.Files;

namespace RadioNet.Results.Explaining;

/// <summary>What a results folder says of its run. Nothing is written to the folder.</summary>
/// <param name="Folder">As the user named it.</param>
/// <param name="Scenario">As it ran.</param>
/// <param name="Fingerprint">Of the epochs that it finished.</param>
/// <param name="Seconds">The time that it reached.</param>
internal sealed record RunToReplay(string Folder, Scenario Scenario, string Fingerprint, double Seconds)
{
    private const int MostSummaryBytes = 16 << 20;

    public bool IsComplete => Seconds >= Scenario.Duration.Seconds;

    /// <exception cref="InputException">The folder holds no run that can be replayed.</exception>
    public static RunToReplay In(string folder, ProtocolCatalogue protocols)
    {
        var summary = Path.Combine(folder, ResultFolder.SummaryName);
        var scenario = Path.Combine(folder, ScenarioBundle.ScenarioFileName);
        var lack = File.Exists(folder) ? "this is a file; name the folder that `radionet run` wrote"
            : !Directory.Exists(folder) ? "there is no such folder"
            : File.Exists(Path.Combine(folder, "sweep.csv")) ? "this is a sweep; explain one `radionet run` of it"
            : !File.Exists(summary) ? "it has no summary.json, so it is not a folder that `radionet run` wrote"
            : !File.Exists(scenario) ? "it has no scenario.yaml to replay, so the run needs to be repeated"
            : null;
        if (lack is not null)
        {
            throw new InputException(folder, null, lack);
        }

        var (fingerprint, seconds) = Read(summary);
        if (!(seconds > 0))
        {
            throw new InputException(folder, null, "its run is still going, or was killed and needs to be repeated");
        }

        try
        {
            var loaded = Scenario.Load(scenario, new ScenarioOptions { Protocols = protocols });
            return new RunToReplay(folder, loaded, fingerprint, seconds);
        }
        catch (InputException refusal)
        {
            const string Advice = "its run cannot be replayed. Give any plug-ins that it used with --protocols, or repeat it";
            throw new InputException([.. refusal.Problems, new InputProblem(folder, null, Advice)]);
        }
    }

    private static (string Fingerprint, double Seconds) Read(string path)
    {
        try
        {
            using var document = JsonDocument.Parse(InputFile.Read(path, MostSummaryBytes).PlainText(MostSummaryBytes));
            var summary = document.RootElement;
            return (summary.GetProperty("fingerprint").GetString() ?? "", summary.GetProperty("simulated_s").GetDouble());
        }
        catch (JsonException fault)
        {
            throw new InputException(path, (int?)fault.LineNumber + 1, "this is not valid JSON");
        }
        catch (Exception fault) when (fault is KeyNotFoundException or InvalidOperationException or FormatException)
        {
            throw new InputException(path, null, "it lacks a run's fingerprint or simulated_s");
        }
    }
}
