namespace RadioNet.World.Clocks;

/// <summary>
/// The deviation that a series causes through a curve: temperatures through a crystal's, or a measured log as it is.
/// </summary>
internal sealed class SkewTrace
{
    private readonly PowerIntegrals _series;
    private readonly SkewCurve _curve;
    private readonly double _gainedAtStart;

    /// <param name="series">Taken about the curve's reference value.</param>
    /// <param name="curve">From the series' values to skew.</param>
    public SkewTrace(PowerIntegrals series, SkewCurve curve)
    {
        _series = series;
        _curve = curve;
        _gainedAtStart = At(TrueTime.Start).Seconds;
    }

    public Deviation At(TrueTime time)
    {
        var (value, integrals) = _series.At(time);
        var gained = (_curve.Linear * integrals.Linear) + (_curve.Square * integrals.Square) + (_curve.Cube * integrals.Cube);
        return new Deviation(gained - _gainedAtStart, _curve.At(value));
    }
}
