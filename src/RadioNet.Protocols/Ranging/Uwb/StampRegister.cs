using RadioNet.Core;

namespace RadioNet.Protocols.Ranging.Uwb;

/// <summary>Stamps as frames carry them: the chip's wrapped ticks, or picoseconds if it has no such register.</summary>
internal readonly struct StampRegister(Datasheet datasheet)
{
    private readonly StampCounter? _counter = datasheet.StampCounter;

    public long Read(LocalTime reading) => _counter?.Read(reading) ?? reading.SinceZero.Picoseconds;

    /// <summary>The time from one of a peer's stamps to another.</summary>
    /// <param name="from">The first.</param>
    /// <param name="to">The second.</param>
    /// <param name="roughly">That time by this radio's own counter, which tells how often the register wrapped in it.</param>
    public Duration Between(long from, long to, Duration roughly)
    {
        if (_counter is null)
        {
            return new Duration(to - from);
        }

        var rest = _counter.Between(from, to);
        return rest + (_counter.Period * (long)Math.Round((roughly - rest) / _counter.Period));
    }
}
