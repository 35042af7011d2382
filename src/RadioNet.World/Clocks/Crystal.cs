using RadioNet.Core;
using RadioNet.Protocols;
using RadioNet.Scenarios.Model;

namespace RadioNet.World.Clocks;

/// <summary>Skew as a cubic in the distance from a reference value, such as a temperature's from 25 °C.</summary>
internal readonly record struct SkewCurve(double Reference, double Linear, double Square, double Cube)
{
    /// <summary>For values that are skews already.</summary>
    public static SkewCurve Identity => new(0, 1, 0, 0);

    public double At(double value)
    {
        var excess = value - Reference;
        return excess * (Linear + (excess * (Square + (excess * Cube))));
    }
}

/// <summary>The constants of each kind of oscillator. docs/models.md says which are sourced and which are assumed.</summary>
internal static class Crystal
{
    private const double RoomTemperature = 25;
    private const double NominalCutDegrees = 0.05;
    private const double SlopePerCutDegree = -5.08e-6;

    // The limits in the data sheet of ACT's 3 x 8 mm watch crystal.
    private const double TurnoverTolerance = 5;
    private const double ParabolaTolerance = 0.0086e-6;

    // Assumed: a cut within two minutes of arc, and a compensation that leaves from none to twice the nominal slope.
    private const double CutToleranceDegrees = 2.0 / 60;
    private const double ResidualSlopeTolerance = 1;

    public static FrequencyNoise NoiseOf(ClockSettings clock)
    {
        // The TCXO's and OCXO's are from Brown and Hwang, Introduction to Random Signals and Applied Kalman Filtering. A bare
        // crystal gets no more random walk than a TCXO: what more it shows in a room is heat, which is modelled by itself.
        var model = clock.Model switch
        {
            ClockModel.Tcxo => new FrequencyNoise(2e-19, 7e-21, 2e-20),
            ClockModel.Ocxo => new FrequencyNoise(2e-25, 7e-25, 6e-25),
            ClockModel.Xo => new FrequencyNoise(2e-19, 7e-20, 2e-20),
            ClockModel.TuningFork => new FrequencyNoise(2e-18, 7e-19, 2e-20),
            _ => default,
        };
        return new FrequencyNoise(
            clock.Noise.White ?? model.White, clock.Noise.Flicker ?? model.Flicker, clock.Noise.RandomWalk ?? model.RandomWalk);
    }

    /// <summary>The nominal curve, as a data sheet gives it.</summary>
    public static SkewCurve TemperatureCurveOf(ClockSettings clock) => clock.Model switch
    {
        ClockModel.TuningFork => new(RoomTemperature, 0, -0.034e-6, 0),
        ClockModel.Xo => new(RoomTemperature, SlopePerCutDegree * (clock.CutError ?? NominalCutDegrees), -0.45e-9, 108.6e-12),
        ClockModel.Tcxo => new(RoomTemperature, 1e-8, 0, 0),
        ClockModel.Ocxo => new(RoomTemperature, 1e-10, 0, 0),
        _ => default,
    };

    /// <summary>One unit's curve. It is zero at 25 °C like the nominal one, because the skew there is drawn by itself.</summary>
    public static SkewCurve DrawTemperatureCurve(ClockSettings clock, RandomKey unit)
    {
        double Within(double tolerance, string purpose) =>
            clock.CurveSpread * tolerance * unit.With(purpose).Open().Uniform(-1, 1);

        var nominal = TemperatureCurveOf(clock);
        switch (clock.Model)
        {
            case ClockModel.TuningFork:
                var square = nominal.Square + Within(ParabolaTolerance, "parabola");
                return nominal with { Linear = -2 * square * Within(TurnoverTolerance, "turnover"), Square = square };
            case ClockModel.Xo when clock.CutError is null:
                return nominal with { Linear = nominal.Linear + (SlopePerCutDegree * Within(CutToleranceDegrees, "cut")) };
            case ClockModel.Tcxo or ClockModel.Ocxo:
                return nominal with { Linear = nominal.Linear * (1 + Within(ResidualSlopeTolerance, "slope")) };
            default:
                return nominal;
        }
    }
}
