using Akka.Actor;
using Akka.Configuration;
using RadioNet.Engine.Actors;
using RadioNet.Engine.Tiles;
using RadioNet.Results;
using RadioNet.World;

namespace RadioNet.Engine;

/// <summary>Runs every actor in this process.</summary>
/// <param name="threads">Shared by all the actors.</param>
/// <param name="nodes">Plays a cluster of so many, whose nodes share those threads. The result is the same.</param>
/// <param name="tileRadios">As for the <see cref="TileCutter"/>. The result is the same.</param>
internal sealed class LocalEngine(int threads, int nodes = 1, int? tileRadios = null) : IEngine
{
    // Faults reach the caller as exceptions, so Akka has nothing to log.
    private static readonly Config Quiet = ConfigurationFactory.ParseString("""
        akka.loggers = []
        akka.loglevel = OFF
        akka.stdout-loglevel = OFF
        akka.coordinated-shutdown.run-by-clr-shutdown-hook = off
        akka.coordinated-shutdown.run-by-actor-system-terminate = off
        """);

    public async Task RunAsync(Site site, RunRecorder recorder, CancellationToken cancellation)
    {
        recorder.WarnOfScenario();
        var system = ActorSystem.Create("radionet", WorkerPool.Configuration(threads).WithFallback(Quiet));
        try
        {
            var ended = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
            var map = TileCutter.Cut(site, [.. Enumerable.Repeat(threads, nodes)], tileRadios);
            var partition = new Partition(site, map);
            var coordinator = system.ActorOf(WorkerPool.Props(() => new CoordinatorActor(partition, recorder, ended)));
            using var stopping = cancellation.Register(() => coordinator.Tell(new CoordinatorActor.Halt()));
            await ended.Task.ConfigureAwait(false);
        }
        finally
        {
            // Stopping 100,000 actors takes seconds, and nothing depends on it.
            _ = system.Terminate();
        }
    }
}
