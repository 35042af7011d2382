using System.Runtime.CompilerServices;

namespace RadioNet.Results.Explaining.Sync;

/// <summary>The parts of a sync error. docs/explain.md defines each.</summary>
internal enum Cause
{
    Noise,
    PathBias,
    FrontEnds,
    Stamps,
    Wander,
    Servo,

    /// <summary>The time at the top of the path is not the present root's.</summary>
    OtherRoot,
}

/// <summary>Nanoseconds of error for each <see cref="Cause"/>.</summary>
[InlineArray(Count)]
internal struct Parts
{
    public const int Count = (int)Cause.OtherRoot + 1;

    private double _first;

    public readonly double Sum
    {
        get
        {
            var sum = 0.0;
            foreach (var part in this)
            {
                sum += part;
            }

            return sum;
        }
    }

    /// <summary>The strands of a radio's own end of its link, and those of the link itself.</summary>
    public static Parts OfOwnEnd(in Strands strands)
    {
        var parts = default(Parts);
        parts.Add(Cause.Noise, strands.Of(Strand.Noise));
        parts.Add(Cause.PathBias, strands.Of(Strand.Path));
        parts.Add(Cause.FrontEnds, strands.Of(Strand.OwnFrontEnd));
        parts.Add(Cause.Stamps, strands.Of(Strand.OwnStamps));
        parts.Add(Cause.Wander, strands.Of(Strand.OwnClock));
        parts.Add(Cause.Servo, strands.Of(Strand.Servo));
        return parts;
    }

    public static Parts OfBothEnds(in Strands strands)
    {
        var parts = OfOwnEnd(strands);
        parts.AddPeersEnd(strands);
        return parts;
    }

    public readonly double Of(Cause cause) => this[(int)cause];

    public void Add(Cause cause, double nanoseconds) => this[(int)cause] += nanoseconds;

    public void Add(in Parts other, double factor = 1)
    {
        for (var index = 0; index < Count; index++)
        {
            this[index] += other[index] * factor;
        }
    }

    public void AddPeersEnd(in Strands strands)
    {
        Add(Cause.FrontEnds, strands.Of(Strand.PeerFrontEnd));
        Add(Cause.Stamps, strands.Of(Strand.PeerStamps));
        Add(Cause.Wander, strands.Of(Strand.PeerClock));
    }
}
