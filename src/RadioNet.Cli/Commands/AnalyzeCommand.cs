using System.CommandLine;

namespace RadioNet.Cli.Commands;

/// <summary><c>radionet analyze</c>: the simulator's own estimators, on real measurements.</summary>
internal sealed class AnalyzeCommand : Command
{
    public AnalyzeCommand()
        : base("analyze", "Run the simulator's own estimators on real measurements.")
    {
        Add(new AnalyzeIqCommand());
        Add(new AnalyzeRangesCommand());
        Add(new AnalyzeTwrCommand());
        Add(new AnalyzeClockCommand());
        Add(new AnalyzeLinksCommand());
    }
}
