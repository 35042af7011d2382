using RadioNet.World;

namespace RadioNet.Results.Explaining.Sync;

/// <summary>What one radio's servo does to each strand of its measurements, as far as its corrections show it.</summary>
/// <param name="tableSize">Of a servo that is known to be a regression; else zero.</param>
/// <param name="leastOutlierNs">Null unless that regression leaves outliers out.</param>
internal sealed class ServoModel(int tableSize, double? leastOutlierNs)
{
    // Mappings are rounded to picoseconds.
    private const double RoundingNs = 0.003;

    private readonly Regression? _ofInput = tableSize > 0 ? new Regression(tableSize) : null;
    private readonly Regression? _ofLink = tableSize > 0 ? new Regression(tableSize, leastOutlierNs) : null;
    private Slewing? _slewing;

    /// <summary>For a servo that is given the link alone. It updates <see cref="Correction.Link"/>.</summary>
    /// <param name="next">Holds what the servo predicted.</param>
    /// <param name="last">The correction before.</param>
    /// <param name="measured">Of the link.</param>
    /// <param name="line">The servo's output.</param>
    public void FilterLink(Correction next, Correction last, in Strands measured, (double Offset, double Rate) line)
    {
        _ofLink?.Add(next.Time, measured);
        if (_ofLink?.FitLike(line.Offset, line.Rate) is { } fitted)
        {
            next.Link = fitted;
            return;
        }

        var innovation = InnovationOf(measured, next.Link);
        GainsOf(innovation, next.Link, line, (next.Time - last.Time).Seconds).Apply(ref next.Link, innovation);
    }

    /// <summary>For one that is given network time. It updates <see cref="Correction.Total"/> too.</summary>
    public void FilterTime(
        Correction next, Correction last, in Strands measured, in Strands told, (double Offset, double Rate) line)
    {
        _ofLink?.Add(next.Time, measured);
        _ofInput?.Add(next.Time, told);
        if (_ofInput?.FitLike(line.Offset, line.Rate) is { } fitted)
        {
            next.Total = fitted;
            next.Link = _ofLink!.Fit();
            return;
        }

        var seconds = (next.Time - last.Time).Seconds;
        var ofLink = InnovationOf(measured, next.Link);
        var ofTotal = InnovationOf(told, next.Total);
        if (IsSlew(next, last))
        {
            _slewing ??= new Slewing();
            _slewing.Apply(ref next.Total, ref next.Link, ofTotal, ofLink, line.Rate - next.Total.Rates.Sum, seconds);
            return;
        }

        var gains = GainsOf(ofTotal, next.Total, line, seconds);
        gains.Apply(ref next.Total, ofTotal);
        gains.Apply(ref next.Link, ofLink);
    }

    /// <summary>Takes a measurement of the link that the servo kept before it first set the time.</summary>
    public void Recall(TrueTime time, in Strands measured) => _ofLink?.Add(time, measured);

    /// <summary>The line through the link's measurements; null unless it is a regression with two or more.</summary>
    public Ledger? LineOfLink() => _ofLink?.Fit() is { } fitted && double.IsFinite(fitted.Rates.Sum) ? fitted : null;

    /// <summary>Takes the measurement of the first correction.</summary>
    public void Begin(Correction first, in Strands measured, in Strands told)
    {
        _ofLink?.Add(first.Time, measured);
        _ofInput?.Add(first.Time, told);
    }

    /// <summary>Sets one strand of the link to a line, in all that the servo remembers.</summary>
    public void Rebase(Correction next, Strand strand, double offset, double rate)
    {
        next.Link.Offsets.Set(strand, offset);
        next.Link.Rates.Set(strand, rate);
        _ofLink?.Replace(strand, next.Link, next.Time);
    }

    private static Strands InnovationOf(Strands measured, in Ledger predicted)
    {
        measured.Add(predicted.Offsets, -1);
        return measured;
    }

    private static Gains GainsOf(in Strands innovation, in Ledger predicted, (double Offset, double Rate) line, double seconds) =>
        Gains.Seen(innovation.Sum, line.Offset - predicted.Offsets.Sum, line.Rate - predicted.Rates.Sum, seconds);

    private static bool IsSlew(Correction next, Correction last) =>
        Math.Abs((next.State.Clock.Network - last.State.Clock.ToNetwork(next.State.Clock.Local)).Nanoseconds) <= RoundingNs
        && next.State.Clock.Skew != last.State.Clock.Skew;
}
