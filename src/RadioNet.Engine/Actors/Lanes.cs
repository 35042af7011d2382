using Akka.Dispatch;

namespace RadioNet.Engine.Actors;

/// <summary>The lanes of a pool, in the order in which each thread looks at them. It does not change.</summary>
internal sealed class Lanes(Lane[] all, int threads)
{
    private readonly Lane[][] _nearestFirst =
        [.. Enumerable.Range(0, threads).Select(thread => all.OrderBy(lane => Math.Abs(lane.Owner - thread)).ToArray())];

    public Lane[] All => all;

    /// <summary>By thread.</summary>
    public Lane[][] Own { get; } =
        [.. Enumerable.Range(0, threads).Select(thread => Array.FindAll(all, lane => lane.Owner == thread))];

    /// <summary>Work for a thread whose own tiles all wait for others.</summary>
    public IRunnable? TakeSpare(int thread)
    {
        foreach (var lane in _nearestFirst[thread])
        {
            if (lane.TakeHeavy() is { } run)
            {
                return run;
            }
        }

        foreach (var lane in _nearestFirst[thread])
        {
            if (lane.TakeLight() is { } run)
            {
                return run;
            }
        }

        return null;
    }
}
