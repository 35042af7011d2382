using System.Numerics;
using RadioNet.Signal.Kernels;

namespace RadioNet.Signal.FirstPath;

/// <summary>
/// The inverse D of the covariance of scatter that starts at zero delay, in noise of variance one:
/// R[n,m] = power·correlation(2π·(n - m)/period) + [n = m].
/// </summary>
internal sealed class ScatterPrecision
{
    public ScatterPrecision(ToneSet set, Scatter scatter, double power)
    {
        var count = set.Tones.Length;
        var solver = new HermitianSolver(count, (row, column) =>
            (power * scatter.Correlation(Math.Tau * (set.Tones[row] - set.Tones[column]) / set.Period))
            + (row == column ? 1 : 0));
        var upper = new List<Complex>();
        ColumnSums = new Complex[count];
        for (var column = 0; column < count; column++)
        {
            var values = new Complex[count];
            values[column] = 1;
            solver.Solve(values);
            upper.AddRange(values.AsSpan(..(column + 1)));
            ColumnSums[column] = values.Aggregate(Complex.Add);
        }

        Upper = [.. upper];
        Total = ColumnSums.Sum(sum => sum.Real);
        LogDeterminant = solver.LogDeterminant;
    }

    /// <summary>D on and above its diagonal, column by column.</summary>
    public Complex[] Upper { get; }

    public Complex[] ColumnSums { get; }

    /// <summary>The sum of all of D: the information on the gain of a path at zero delay.</summary>
    public double Total { get; }

    /// <summary>Of R.</summary>
    public double LogDeterminant { get; }
}
