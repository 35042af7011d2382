using System.CommandLine;
using RadioNet.Cluster.Coordinating;
using RadioNet.Cluster.Nodes;
using RadioNet.Core;
using RadioNet.Engine.Tiles;
using RadioNet.Protocols;
using Serilog;

namespace RadioNet.Cli.Commands;

/// <summary>The options that put a run or a sweep on a cluster.</summary>
internal sealed class ClusterArguments
{
    private readonly CountOption _nodes = new(
        "--nodes", TileMap.MostNodes, "Starts this many worker processes on this machine.");

    private readonly Option<string> _listen = new("--listen")
    {
        Description = "Takes on the workers that `radionet node --join` sends to this address.",
        HelpName = "HOST:PORT",
    };

    private readonly CountOption _workers = new("--workers", TileMap.MostNodes, "How many of those to wait for.");
    private readonly RunArguments _run;
    private readonly SecurityArguments _security;

    public ClusterArguments(Command command, RunArguments run)
    {
        command.Add(_nodes);
        command.Add(_listen);
        command.Add(_workers);
        (_run, _security) = (run, new SecurityArguments(command));
    }

    /// <returns>Null if the work is to be done in this process.</returns>
    public ClusterPlan? PlanIn(ParseResult parsed, ProtocolCatalogue protocols, ILogger log)
    {
        var options = _security.OptionsIn(parsed, protocols, log);
        return (_nodes.CountIn(parsed), parsed.GetValue(_listen), _workers.CountIn(parsed)) switch
        {
            (null, null, null) when _security.AnyIn(parsed) is { } idle =>
                throw Refusal(idle, "has no effect without --listen or --nodes"),
            (null, null, null) => null,
            ({ } nodes, null, null) => ClusterPlan.Local(
                nodes,
                NodeCommand.ForChild(_run.ThreadsIn(parsed, nodes), protocols, _security.Repeat(parsed)),
                options),
            (null, { } listen, { } workers) =>
                new ClusterPlan(HostAndPort.Parse(_listen.Name, listen, allowsAnyPort: true), workers, options),
            (not null, _, _) =>
                throw Refusal(_nodes.Name, "starts its own workers, so it goes with neither --listen nor --workers"),
            (_, null, _) =>
                throw Refusal(_workers.Name, "needs --listen HOST:PORT; to start workers on this machine, use --nodes"),
            _ => throw Refusal(_listen.Name, "needs --workers N, the number of workers to wait for"),
        };
    }

    private static InputException Refusal(string option, string cause) => new(option, null, cause);
}
