using System.Text.Json.Nodes;
using RadioNet.Core;
using RadioNet.Results;
using RadioNet.Results.Explaining;

namespace RadioNet.Engine;

/// <summary>Runs a stored run again to answer a question about it, and makes sure that it is the same run.</summary>
internal static class Replay
{
    /// <exception cref="InputException">The replay has another fingerprint.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled before its end.</exception>
    public static async Task<Findings> ExplainAsync(
        RunToReplay stored, Question question, RunOptions options, CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        Witness? witness = null;
        options = options with
        {
            OutputFolder = null,
            Sections = [context => witness = new Witness(new Inquiry(context, question), stored.Seconds, stop)],
        };
        try
        {
            await Simulation.RunAsync(stored.Scenario, options, stop.Token).ConfigureAwait(false);
        }
        catch (Exception fault) when (fault is SimulationException or InputException && witness is { HasArrived: true })
        {
            // The stored run ended on this fault too, and what came before it can still be explained.
        }
        catch (SimulationException) when (options.Threads > 1)
        {
            // A fault in one tile ended this replay before the others had come as far as they did in the stored run.
            return await ExplainAsync(stored, question, options with { Threads = 1 }, cancellation).ConfigureAwait(false);
        }

        cancellation.ThrowIfCancellationRequested();
        if (witness!.Fingerprint.Value != stored.Fingerprint)
        {
            throw new InputException(
                stored.Folder,
                null,
                "the run needs to be repeated. Its replay has another fingerprint, so the build, the kind of machine, a "
                + "plug-in or scenario.yaml has changed. Give that file to `radionet run` with a new --out, and explain that");
        }

        return new Findings(witness.Inquiry);
    }

    /// <summary>Reads as far as the stored run came, which for an interrupted one is not the end.</summary>
    private sealed class Witness(Inquiry inquiry, double seconds, CancellationTokenSource stop) : IResultSection
    {
        public Inquiry Inquiry => inquiry;

        public Fingerprint Fingerprint { get; } = new();

        public bool HasArrived { get; private set; }

        public void Add(ScoredEpoch scored)
        {
            if (HasArrived)
            {
                return;
            }

            Fingerprint.Add(scored.Epoch);
            inquiry.Add(scored);
            HasArrived = scored.Epoch.End.Seconds >= seconds;
            if (HasArrived && scored.Epoch.End < inquiry.Context.Site.End)
            {
                stop.Cancel();
            }
        }

        public void Finish(JsonObject summary)
        {
        }
    }
}
