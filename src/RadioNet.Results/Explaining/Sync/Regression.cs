using RadioNet.World;

namespace RadioNet.Results.Explaining.Sync;

/// <summary>
/// Follows a servo that fits a line to its last measurements, by fitting one to each strand of them. <see cref="Gains"/> would
/// only be rough here, because such a servo also moves when it forgets its oldest measurement.
/// </summary>
internal sealed class Regression(int size)
{
    // The servo's instants are those of its stamps, a little before the corrections, so its line is not quite this one.
    private const double ToleranceInResiduals = 0.1;

    private readonly List<(TrueTime Time, Strands Values)> _entries = [];

    public void Add(TrueTime time, in Strands values)
    {
        if (_entries.Count == size)
        {
            _entries.RemoveAt(0);
        }

        _entries.Add((time, values));
    }

    /// <summary>Takes one strand of all entries to have lain on a line that is stated for an instant.</summary>
    public void Replace(Strand strand, in Ledger lines, TrueTime time)
    {
        for (var index = 0; index < _entries.Count; index++)
        {
            var entry = _entries[index];
            entry.Values.Set(strand, lines.After((entry.Time - time).Seconds).Offsets.Of(strand));
            _entries[index] = entry;
        }
    }

    /// <summary>The least-squares lines, stated for the last entry's instant. They are NaN for fewer than two instants.</summary>
    public Ledger Fit()
    {
        var middle = 0.0;
        var mean = default(Strands);
        foreach (var (time, values) in _entries)
        {
            middle += AgeOf(time) / _entries.Count;
            mean.Add(values, 1.0 / _entries.Count);
        }

        var spread = 0.0;
        var moment = default(Strands);
        foreach (var (time, values) in _entries)
        {
            var lever = middle - AgeOf(time);
            var excess = values;
            excess.Add(mean, -1);
            moment.Add(excess, lever);
            spread += lever * lever;
        }

        var lines = new Ledger { Offsets = mean };
        lines.Rates.Add(moment, 1 / spread);
        return lines.After(middle);
    }

    /// <summary>Whether fitted lines add up to the servo's. If not, its table holds other entries than these.</summary>
    public bool Agrees(in Ledger lines, double offset, double rate)
    {
        var (fittedOffset, fittedRate) = (lines.Offsets.Sum, lines.Rates.Sum);
        var squares = 0.0;
        foreach (var (time, values) in _entries)
        {
            var residual = values.Sum - fittedOffset + (fittedRate * AgeOf(time));
            squares += residual * residual;
        }

        var apart = Math.Abs(offset - fittedOffset) + (Math.Abs(rate - fittedRate) * AgeOf(_entries[0].Time));
        return apart <= ToleranceInResiduals * Math.Sqrt(squares / _entries.Count);
    }

    private double AgeOf(TrueTime time) => (_entries[^1].Time - time).Seconds;
}
