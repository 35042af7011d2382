using RadioNet.Protocols;

namespace RadioNet.World.Mac;

/// <summary>What a station tells its radio's host.</summary>
internal abstract class Interrupt
{
    /// <summary>When it reaches the protocols: no sooner than the least receive delay after its cause.</summary>
    public TrueTime At { get; init; }

    public RadioAddress Radio { get; set; }

    /// <summary>Counts the station's interrupts, to order simultaneous ones.</summary>
    public long Sequence { get; set; }

    /// <summary>How often the radio had been switched on; an earlier life's interrupts are void.</summary>
    public int Life { get; set; }

    /// <summary>A frame's bits survived. Its samples are yet to be worked out, on the receiver's actor.</summary>
    public sealed class Received(Transmission transmission, Interferer[] interferers, TrueTime driverAt) : Interrupt
    {
        public Transmission Transmission => transmission;

        public Interferer[] Interferers => interferers;

        public TrueTime DriverAt => driverAt;

        /// <summary>With fading, over thermal noise.</summary>
        public required double Power { get; init; }

        /// <summary>Whether copies, or other timed frames, overlap it. Its bits are then to be judged from the samples.</summary>
        public bool HasCopies { get; init; }
    }

    /// <summary>Background traffic has come that is for another radio.</summary>
    public sealed class ToForward(Frame frame) : Interrupt
    {
        public Frame Frame => frame;
    }

    public sealed class Corrected(TimeCorrection correction) : Interrupt
    {
        public TimeCorrection Correction => correction;
    }

    /// <summary>A frame has left the station, delivered or given up.</summary>
    public sealed class Done : Interrupt;

    public sealed class Captured(object request, Interferer[] heard, int channel) : Interrupt
    {
        public object Request => request;

        public Interferer[] Heard => heard;

        public int Channel => channel;
    }
}

/// <summary>A transmission that overlaps a reception.</summary>
/// <param name="Transmission">What was on the air.</param>
/// <param name="Power">Its power at the receiver, over thermal noise.</param>
/// <param name="IsInEarshot">If so its samples are added; otherwise Gaussian noise of its power stands in for them.</param>
internal readonly record struct Interferer(Transmission Transmission, double Power, bool IsInEarshot);
