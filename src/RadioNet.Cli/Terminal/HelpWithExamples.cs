using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace RadioNet.Cli.Terminal;

/// <summary>The usual help, and after it the examples of the command asked about.</summary>
internal sealed class HelpWithExamples(HelpAction usual) : SynchronousCommandLineAction
{
    private static readonly string[] Examples =
    [
        "init office",
        "check office.yaml",
        "run office.yaml --out results/office",
        "run office.yaml --set sync.protocol=tpsn --seed 2",
        "explain results/office --radio hall-1 --at 30s",
        "sweep office.yaml --vary sync.interval=1s,4s --seeds 5 --out results/intervals",
        "compare results/office results/tpsn",
        "coverage walk.yaml --step 0.5m --place 8 --out results/coverage",
        "node --join 127.0.0.1:7400",
        "reproduce tr-ts first-path --trials 200",
        "analyze iq capture.ci16 --format ci16_le --sample-rate 20MHz --out packets.csv",
        "analyze ranges ranges.csv --anchors anchors.csv --height 1.4m --out positions.csv",
        "analyze twr stamps.csv --out ranges.csv --fit radio.yaml",
        "analyze clock counter.txt --data frequency --nominal 10MHz --out stability.csv",
        "analyze clock counter.txt --nominal 10MHz --fit clock.yaml",
        "analyze links links.csv --layout nodes.csv --fit site.yaml",
    ];

    public override bool ClearsParseErrors => true;

    public static void AddTo(Command root)
    {
        var help = root.Options.OfType<HelpOption>().Single();
        help.Action = new HelpWithExamples((HelpAction)help.Action!);
    }

    public override int Invoke(ParseResult parseResult)
    {
        var (code, command) = (usual.Invoke(parseResult), parseResult.CommandResult.Command);
        var examples = Examples.Where(example => !command.Parents.Any() || example.Split(' ').Take(2).Contains(command.Name));
        var lines = string.Concat(examples.Select(example => $"  radionet {example}\n"));
        parseResult.InvocationConfiguration.Output.WriteLine($"Examples:\n{lines}");
        return code;
    }
}
