using System.Runtime.InteropServices;
using RadioNet.Core;
using RadioNet.Protocols;
using RadioNet.World.Clocks;
using RadioNet.World.Mac;

namespace RadioNet.World.Radios;

/// <summary>A host's way past its queue and its MAC, for frames whose reference sample must leave at a set time.</summary>
internal static class TimedFrames
{
    /// <summary>A broadcast that names no sender.</summary>
    public static Frame Unsigned<TMessage>(Radio radio, ulong kind, in TMessage message)
        where TMessage : unmanaged
    {
        var payload = MemoryMarshal.AsBytes(new ReadOnlySpan<TMessage>(in message)).ToArray();

        // Copies must be equal in every bit.
        Padding<TMessage>.Clear(payload);
        return new Frame
        {
            Destination = RadioAddress.Everyone,
            MessageKind = kind,
            Payload = payload,
            Size = payload.Length,
            IsTimed = true,
            CalledAt = radio.Now,
            QueuedAt = radio.SoonestCommand,
        };
    }

    public static bool TrySendAt(Radio radio, LocalTime time, Frame frame)
    {
        var tick = radio.Site.TicksOf(radio.Address).NearestSend(time);
        return TrySend(radio, radio.Counter.WhenReads(tick, asOf: radio.Now), frame);
    }

    /// <summary>The chip counts the delay on its own crystal, from its own idea of the reference sample.</summary>
    public static bool TryRelay(Radio radio, ReceivedFrame? heard, Duration delay, Frame frame)
    {
        if (heard is not { Reference: var reference })
        {
            throw new InvalidOperationException("A relay is timed from a frame, so it can be sent only in that frame's handler.");
        }

        var jitter = Stamps.JitterOf(radio.Site, heard.Transmission, radio.Address);
        var crystal = radio.Site.CrystalOf(radio.Address);
        return TrySend(radio, crystal.WhenReads(reference.Local + delay + jitter, asOf: reference.True), frame);
    }

    private static bool TrySend(Radio radio, TrueTime due, Frame frame)
    {
        var phy = radio.Site.Phy;
        var start = radio.Site.StartFor(radio.Address, due) + PreambleGain(radio);
        SampleRules.RequireFit(frame, phy);
        if (start - phy.Timing.Turnaround < radio.SoonestCommand)
        {
            return false;
        }

        if (due != TrueTime.Never)
        {
            radio.Issue(new Command.Transmit(start, start + phy.AirtimeOf(frame)) { Frame = frame, At = radio.SoonestCommand });
        }

        return true;
    }

    // A fast crystal gets through its preamble sooner. UWB's may last 4 ms, so that this comes to several steps of its grid.
    private static Duration PreambleGain(Radio radio)
    {
        if (radio.Settings is { Phy: not Phy.Ieee802154Hrp, Timer.SendsOnTicks: false })
        {
            return Duration.Zero;
        }

        var preamble = radio.Site.Phy.ToReference;
        return preamble - Oscillator.TrueSpanOf(preamble, radio.Site.CrystalOf(radio.Address).At(radio.Now).Skew);
    }
}
