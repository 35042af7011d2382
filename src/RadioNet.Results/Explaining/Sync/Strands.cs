using System.Runtime.CompilerServices;

namespace RadioNet.Results.Explaining.Sync;

/// <summary>What enters a radio's measurement of a peer's time. Each end's hardware has strands of its own.</summary>
internal enum Strand
{
    Noise,

    /// <summary>What lasts on the link once the hardware is taken off: flight that is not corrected, and steady echoes.</summary>
    Path,
    OwnFrontEnd,
    PeerFrontEnd,
    OwnStamps,
    PeerStamps,

    /// <summary>True time less this radio's counter.</summary>
    OwnClock,

    /// <summary>The peer's counter less true time.</summary>
    PeerClock,

    /// <summary>Whatever of a correction the measurements do not account for.</summary>
    Servo,
}

/// <summary>A number for each <see cref="Strand"/>: nanoseconds, or nanoseconds a second.</summary>
[InlineArray(Count)]
internal struct Strands
{
    public const int Count = (int)Strand.Servo + 1;

    private double _first;

    public readonly double Sum
    {
        get
        {
            var sum = 0.0;
            for (var index = 0; index < Count; index++)
            {
                sum += this[index];
            }

            return sum;
        }
    }

    public readonly double Of(Strand strand) => this[(int)strand];

    public void Add(Strand strand, double amount) => this[(int)strand] += amount;

    public void Set(Strand strand, double value) => this[(int)strand] = value;

    public void Add(in Strands other, double factor = 1)
    {
        for (var index = 0; index < Count; index++)
        {
            this[index] += other[index] * factor;
        }
    }
}
