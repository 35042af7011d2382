using System.Net;
using System.Net.Sockets;
using Akka.Actor;
using Akka.Actor.Setup;
using Akka.Configuration;
using RadioNet.Cluster.Transport;
using RadioNet.Cluster.Wire;
using RadioNet.Engine.Actors;

namespace RadioNet.Cluster.Nodes;

/// <summary>One life of a node in one cluster: its actor system, its post and its view of the members.</summary>
internal sealed class NodeSystem : IAsyncDisposable
{
    private const string SystemName = "radionet";

    private static readonly TimeSpan LongestGoodbye = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan LongestShutdown = TimeSpan.FromSeconds(5);

    private readonly NodeOptions _options;
    private readonly Akka.Cluster.Cluster _cluster;
    private readonly IActorRef _post;
    private IActorRef _membership = ActorRefs.Nobody;

    /// <exception cref="ClusterException">The address is taken, or is not this machine's.</exception>
    public NodeSystem(IPEndPoint address, bool isCoordinator, int threads, NodeOptions options)
    {
        var transport = new SocketTransport.Settings(ListenAt(address), options);
        var bootstrap = BootstrapSetup.Create().WithConfig(
            Configuration(isCoordinator, options).WithFallback(WorkerPool.Configuration(threads)));
        Actors = ActorSystem.Create(SystemName, ActorSystemSetup.Create(bootstrap, Serializers.Setup, transport));
        (_options, _cluster) = (options, Akka.Cluster.Cluster.Get(Actors));
        _post = Actors.ActorOf(InlineExecutor.Props(() => new PostActor(Id, options.Loses)), PostActor.Name);
    }

    public ActorSystem Actors { get; }

    public long Id => _cluster.SelfUniqueAddress.Uid;

    public IPEndPoint Address => new(IPAddress.Parse(_cluster.SelfAddress.Host!), _cluster.SelfAddress.Port!.Value);

    /// <summary>Joins the coordinator's cluster, trying until it answers. The coordinator founds it by joining itself.</summary>
    /// <param name="coordinator">Where it listens.</param>
    /// <param name="reader">Makes the actor that gets every <see cref="NodeEvent"/>. It must never block.</param>
    public void Join<TActor>(IPEndPoint coordinator, Func<TActor> reader)
        where TActor : ActorBase
    {
        _post.Tell(new PostActor.DeliverTo(Actors.ActorOf(InlineExecutor.Props(reader), "reader")));
        _membership = Actors.ActorOf(Props.Create(() => new MembershipActor(_post, _options.Patience)), "membership");
        _cluster.Join(
            new Address(_cluster.SelfAddress.Protocol, SystemName, SocketTransport.HostOf(coordinator), coordinator.Port));
    }

    /// <summary>The message arrives once and in order, unless the node is lost. Any thread may call this.</summary>
    public void Send(long node, IMessage message) => _post.Tell(new PostActor.Send(node, message), ActorRefs.NoSender);

    /// <summary>Gives up on a node without waiting for the failure detector.</summary>
    public void Down(long node, string cause) => _membership.Tell(new NodeLost(node, cause), ActorRefs.NoSender);

    /// <summary>Sends a last message, and waits a moment for it to arrive.</summary>
    public async Task PartAsync(long node, IMessage message)
    {
        Send(node, message);
        using var patience = new CancellationTokenSource(LongestGoodbye);
        try
        {
            while (!await _post.Ask<bool>(new PostActor.HasArrived(node), patience.Token))
            {
                await Task.Delay(20, patience.Token);
            }
        }
        catch (OperationCanceledException)
        {
            // The other node's failure detector will tell it instead.
        }
    }

    public async ValueTask DisposeAsync() => await Task.WhenAny(Actors.Terminate(), Task.Delay(LongestShutdown));

    private static Socket ListenAt(IPEndPoint address)
    {
        var socket = new Socket(address.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
        try
        {
            socket.Bind(address);
            socket.Listen();
            return socket;
        }
        catch (SocketException refusal)
        {
            socket.Dispose();
            throw new ClusterException($"Cannot listen on {address}: {refusal.Message}.");
        }
    }

    private static Config Configuration(bool isCoordinator, NodeOptions options) => ConfigurationFactory.ParseString($$"""
        {{InlineExecutor.Configuration}}
        {{SocketTransport.Configuration}}
        akka {
          loggers = []
          loglevel = OFF
          stdout-loglevel = OFF
          log-serializer-override-on-start = off
          scheduler.tick-duration = 100ms
          coordinated-shutdown.run-by-clr-shutdown-hook = off
          coordinated-shutdown.run-by-actor-system-terminate = off
          actor.provider = cluster
          actor.serialization-settings.allow-unregistered-types = off
          remote {
            use-dispatcher = {{InlineExecutor.Dispatcher}}
            untrusted-mode = on
            trusted-selection-paths = ["/system/cluster/core/daemon", "/system/cluster/heartbeatReceiver"]
            retry-gate-closed-for = 500ms
            flush-wait-on-shutdown = 200ms
            startup-timeout = 60s
          }
          cluster {
            roles = [{{(isCoordinator ? MembershipActor.CoordinatorRole : "worker")}}]
            downing-provider-class = ""
            run-coordinated-shutdown-when-down = off
            allow-weakly-up-members = off
            retry-unsuccessful-join-after = 1s
            periodic-tasks-initial-delay = 100ms
            gossip-interval = 300ms
            leader-actions-interval = 200ms
            failure-detector {
              implementation-class = "Akka.Remote.DeadlineFailureDetector, Akka.Remote"
              acceptable-heartbeat-pause = {{(int)options.Patience.TotalMilliseconds}}ms
              monitored-by-nr-of-members = {{Engine.Tiles.TileMap.MostNodes}}
            }
          }
        }
        """);
}
