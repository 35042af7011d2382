using System.Runtime.CompilerServices;
using RadioNet.Core;
using RadioNet.Signal;

namespace RadioNet.Protocols;

/// <summary>What firmware gets: a counter, alarms, frames and samples. It gives neither true time nor true position.</summary>
/// <remarks>
/// Messages are structs without references. Their bytes are the frame's payload and set its airtime. A stand-in of your own need
/// not implement the members that have a body: it then drops reports, and refuses what needs samples.
/// </remarks>
public interface IRadio
{
    /// <summary>This radio's MAC address.</summary>
    RadioAddress Address { get; }

    /// <summary>What the maker states about this radio.</summary>
    Datasheet Datasheet { get; }

    /// <summary>The counter. It runs free: no protocol can set or steer it.</summary>
    LocalTime Now { get; }

    /// <summary>Whether the radio was switched on into a network that was already running.</summary>
    bool StartedLate { get; }

    /// <summary>Where an installer measured this radio to be; null unless it is an anchor or a base station.</summary>
    Point? SurveyedPosition => null;

    /// <summary>Whether this radio is of the kind that is carried about, which its installer knows.</summary>
    bool IsMobile => false;

    /// <summary>
    /// The neighbour through which the installer's routes lead to <c>sync.root</c>. Null unless <c>traffic.to</c> or a TSCH
    /// schedule of links has set up such routes.
    /// </summary>
    RadioAddress? NextHop => null;

    /// <summary>This radio's own random numbers.</summary>
    RandomSource Random { get; }

    /// <summary>The radio's idea of network time, or null while it has none. Sync error is measured on this.</summary>
    SyncState? Sync { get; set; }

    /// <summary>Calls a handler for each message of one type that this radio receives.</summary>
    void Listen<TMessage>(Action<Reception<TMessage>> handler)
        where TMessage : unmanaged;

    /// <summary>
    /// Queues a message. One to a single radio is acknowledged and retried; one to <see cref="RadioAddress.Everyone"/> is
    /// sent once.
    /// </summary>
    /// <returns>False if the MAC queue is full and the message is dropped.</returns>
    bool Send<TMessage>(RadioAddress destination, in TMessage message)
        where TMessage : unmanaged;

    /// <summary>Queues a message in a frame that also carries sounding symbols or more bytes. Both are copied.</summary>
    /// <returns>False if the MAC queue is full and the message is dropped.</returns>
    /// <exception cref="ArgumentException">The symbols or the length do not suit the PHY, or are too loud.</exception>
    bool Send<TMessage>(RadioAddress destination, in TMessage message, in Attachment attachment)
        where TMessage : unmanaged =>
        attachment is { SoundingSymbols: 0, Subcarriers.IsEmpty: true, Trailer.IsEmpty: true }
            ? Send(destination, message)
            : throw new NotSupportedException("This radio cannot send attachments.");

    /// <summary>
    /// Sends a copy of a waveform without contending, from the first sample instant at or after a reading. A mean power of one is
    /// the radio's transmit power, and the most. Other radios sense it, and lose frames to it, as if it had that power.
    /// </summary>
    /// <param name="from">At least <see cref="Datasheet.LeadTime"/> from now.</param>
    /// <param name="waveform">Up to 2^24 samples at <see cref="Datasheet.SampleRate"/>.</param>
    /// <returns>The reading at which the first sample leaves. It waits for this radio's earlier waveforms.</returns>
    /// <remarks>A chip that sends on ticks, such as a DW1000, also waits for the next of those.</remarks>
    LocalTime Transmit(LocalTime from, Samples waveform) => throw new NotSupportedException("This radio cannot send samples.");

    /// <summary>Records samples on every antenna, and hands them over once the last has come.</summary>
    /// <remarks>A transmission that had ended at its sender 10 µs before the start is left out, with its echoes.</remarks>
    /// <param name="from">As for <see cref="Transmit"/>.</param>
    /// <param name="length">In samples, up to 2^24.</param>
    /// <param name="handler">Gets the recording.</param>
    void Capture(LocalTime from, int length, Action<Recording> handler) =>
        throw new NotSupportedException("This radio cannot record samples.");

    /// <summary>
    /// Starts no contending frame between two readings, as under a network allocation vector. A frame that has begun goes on,
    /// and acknowledgements and frames in a TDMA slot are still sent.
    /// </summary>
    void KeepQuiet(LocalTime from, LocalTime until) => throw new NotSupportedException("This radio cannot be kept quiet.");

    /// <summary>
    /// Sends a message without contending, so that its reference sample leaves at a reading, or the nearest that the timers can
    /// give. This is a UWB chip's delayed send. The frame names its sender and has a send stamp, but is never acknowledged.
    /// </summary>
    /// <param name="destination">One radio, or <see cref="RadioAddress.Everyone"/>.</param>
    /// <param name="time">A reading from <see cref="Datasheet.NextTick"/> is kept exactly by a chip that sends on ticks.</param>
    /// <param name="message">What to send.</param>
    /// <param name="trailer">Bytes after the message.</param>
    /// <returns>False if it is too late for that. A frame whose time finds the radio sending is dropped later.</returns>
    bool SendAt<TMessage>(RadioAddress destination, LocalTime time, in TMessage message, ReadOnlySpan<byte> trailer = default)
        where TMessage : unmanaged => throw new NotSupportedException("This radio cannot time a frame.");

    /// <summary>
    /// Broadcasts a message without contending, so that its reference sample leaves at a reading, or the nearest that the timers
    /// can give. The frame names no sender and has no send stamp, so equal messages make copies of one frame.
    /// </summary>
    /// <returns>False if it is too late for that. A frame whose time finds the radio sending is dropped later.</returns>
    bool BroadcastAt<TMessage>(LocalTime time, in TMessage message)
        where TMessage : unmanaged => throw new NotSupportedException("This radio cannot time a frame.");

    /// <summary>
    /// As <see cref="BroadcastAt"/>, but timed by the radio's crystal from the frame that is being handled, however coarse the
    /// counter is. Radios that relay one frame alike thus send within a fraction of a microsecond of each other.
    /// </summary>
    /// <param name="delay">
    /// From that frame's reference sample to this one's: its airtime and <see cref="Datasheet.ResponseTime"/>, or more.
    /// </param>
    /// <param name="message">What to send.</param>
    /// <exception cref="InvalidOperationException">No frame is being handled.</exception>
    bool Relay<TMessage>(Duration delay, in TMessage message)
        where TMessage : unmanaged => throw new NotSupportedException("This radio cannot time a frame.");

    /// <summary>
    /// Turns the receiver off, and loses a frame that is arriving. The radio still wakes by itself to send, and to hear the
    /// acknowledgement. Like <see cref="Wake"/> and <see cref="Tune"/>, it takes effect after the least send delay.
    /// </summary>
    void Sleep() => throw new NotSupportedException("This radio cannot sleep.");

    /// <summary>Turns the receiver on, as it is at the start. A MAC with receive windows still listens only in those.</summary>
    void Wake()
    {
    }

    /// <summary>
    /// Has a sleeping radio listen between two readings. It hears a frame that starts after the first and has its reference
    /// sample before the second, and stays on to that frame's end. Two calls do not make one window for this, and
    /// <see cref="Sleep"/> does not cancel a window that has yet to open.
    /// </summary>
    void WakeBetween(LocalTime from, LocalTime until)
    {
    }

    /// <summary>Sends and listens on another channel, and loses a frame that is arriving. TSCH's slots override it.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The PHY has no such channel.</exception>
    void Tune(int channel) => throw new NotSupportedException("This radio has one channel.");

    /// <summary>
    /// Under TSCH, calls a handler for each frame to this radio alone, whichever protocol or traffic it belongs to, and for each
    /// acknowledgement. Broadcasts have <see cref="Reception{TMessage}.ScheduledAt"/> instead.
    /// </summary>
    void ListenForCorrections(Action<TimeCorrection> handler)
    {
    }

    /// <summary>Runs an action once, when the counter reaches a reading; at once if it is already past.</summary>
    Alarm At(LocalTime time, Action action);

    /// <summary>
    /// Runs an action once, when <see cref="Sync"/> first reaches an instant. A step forward past the instant fires the alarm at
    /// once, a step back postpones it, and it waits while the radio has no network time.
    /// </summary>
    Alarm At(NetworkTime time, Action action);

    /// <summary>Runs an action once, after a delay by the counter; never, if that is past the counter's range.</summary>
    Alarm After(Duration delay, Action action) =>
        At(new LocalTime(new Duration(long.CreateSaturating((Int128)Now.SinceZero.Picoseconds + delay.Picoseconds))), action);

    /// <summary>Hands in one measurement of a peer's clock, to be scored against the truth in exchanges.csv.</summary>
    void Report(OffsetMeasurement measurement);

    /// <summary>Hands in a range, a position or another estimate, to be scored against the truth.</summary>
    // The lower priority keeps `Report(new(peer, at, offset))` meaning an offset.
    [OverloadResolutionPriority(-1)]
    void Report(Estimate estimate)
    {
    }

    /// <summary>Hands in one value of a metric of your own. The summary gives the mean over all radios' values.</summary>
    /// <param name="metric">Letters, digits and underscores, ending in the unit: <c>correction_ns</c>.</param>
    /// <param name="value">A finite number.</param>
    void Measure(string metric, double value)
    {
    }

    /// <summary>Adds to a count of your own. The summary gives the total over all radios.</summary>
    /// <param name="metric">Letters, digits and underscores: <c>beacons_heard</c>.</param>
    /// <param name="amount">Zero or more.</param>
    void Count(string metric, long amount = 1)
    {
    }

    /// <summary>Writes an event to the run's log, which adds the radio and the time. It changes no result.</summary>
    /// <param name="message">A Serilog message template: <c>"Stepped by {Step}"</c>.</param>
    /// <param name="values">One for each hole in the template.</param>
    void Log(string message, params ReadOnlySpan<object?> values)
    {
    }
}
