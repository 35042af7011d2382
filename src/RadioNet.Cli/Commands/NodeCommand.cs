using System.CommandLine;
using System.Globalization;
using RadioNet.Cli.Terminal;
using RadioNet.Cluster.Coordinating;
using RadioNet.Cluster.Nodes;
using RadioNet.Cluster.Working;
using RadioNet.Protocols;

namespace RadioNet.Cli.Commands;

/// <summary><c>radionet node</c>: a worker for runs and sweeps that are started elsewhere.</summary>
internal sealed class NodeCommand : Command
{
    private readonly Option<string> _join = new("--join")
    {
        Description = "The address after --listen of a run or a sweep, which need not have started yet.",
        HelpName = "HOST:PORT",
        Required = true,
    };

    private readonly Option<string> _bind = new("--bind")
    {
        Description = "Where the other nodes reach this one. By default a free port on the way to the coordinator.",
        HelpName = "HOST:PORT",
    };

    private readonly CountOption _threads = CountOption.Threads("By default one for each core.");
    private readonly Option<bool> _once =
        new("--once") { Description = "Exits after one run or sweep, rather than wait for the next." };
    private readonly Option<bool> _quiet = new("--quiet") { Description = "Shows only warnings." };
    private readonly Option<bool> _child = new("--child") { Hidden = true };
    private readonly ProtocolsOption _protocols = new();
    private readonly SecurityArguments _security;

    public NodeCommand()
        : base("node", "Work for runs and sweeps that listen at an address, one after another.")
    {
        Array.ForEach<Option>([_join, _bind, _threads, _once, _quiet, _child, _protocols], Add);
        _security = new SecurityArguments(this);
        SetAction(RunAsync);
    }

    /// <summary>This very program as a worker for <c>--nodes</c>.</summary>
    public static WorkerCommand ForChild(int threads, ProtocolCatalogue protocols, IEnumerable<string> security)
    {
        var program = Environment.ProcessPath!;

        // Not the assembly's own location, which may be that of a precompiled image with no manifest beside it.
        var entry = Path.Combine(AppContext.BaseDirectory, "RadioNet.Cli.dll");
        string[] assembly = Path.GetFileNameWithoutExtension(program) == "dotnet" ? [entry] : [];
        return new WorkerCommand(program,
        [
            .. assembly, "node", "--child", "--once", "--quiet", "--threads", threads.ToString(CultureInfo.InvariantCulture),
            .. protocols.Assemblies.SelectMany(file => new[] { "--protocols", Path.GetFullPath(file.FileName) }),
            .. security, "--join",
        ]);
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        Worker.DedicateProcess();
        using var status = new StatusLine(parsed.InvocationConfiguration.Error, parsed.GetValue(_quiet));
        var worker = new Worker(
            HostAndPort.Parse(_join.Name, parsed.GetRequiredValue(_join), allowsAnyPort: false),
            _threads.CountIn(parsed) ?? Environment.ProcessorCount,
            _security.OptionsIn(parsed, _protocols.CatalogueIn(parsed), status.Log))
        {
            Bind = parsed.GetValue(_bind) is { } bind ? HostAndPort.Parse(_bind.Name, bind, allowsAnyPort: true) : null,
            ServesOnce = parsed.GetValue(_once),
        };
        await worker.RunAsync(
            parsed.GetValue(_child) ? ChildProcess.Follow(ExitCode.ClusterFailure, cancellation) : cancellation);
        return ExitCode.Done;
    }
}
