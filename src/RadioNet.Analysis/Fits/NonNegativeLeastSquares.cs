using MathNet.Numerics.LinearAlgebra;

namespace RadioNet.Analysis.Fits;

/// <summary>Least squares with no unknown below zero. With five unknowns at most, it is simplest to try every subset.</summary>
internal sealed class NonNegativeLeastSquares
{
    /// <summary>Keeps unknowns that the data cannot tell apart solvable.</summary>
    private const double Ridge = 1e-12;

    private readonly Matrix<double> _design;
    private readonly List<Matrix<double>> _solvers = [];

    public NonNegativeLeastSquares(Matrix<double> design)
    {
        _design = design;

        // The unknowns differ by many powers of ten.
        var norms = design.ColumnNorms(2);
        for (var subset = 0; subset < 1 << design.ColumnCount; subset++)
        {
            var part = design.MapIndexed((_, column, value) => ((subset >> column) & 1) == 1 ? value / norms[column] : 0);
            var normal = part.TransposeThisAndMultiply(part) + (Ridge * CreateMatrix.DenseIdentity<double>(part.ColumnCount));
            _solvers.Add(normal.Solve(part.Transpose()).MapIndexed((row, _, value) => value / norms[row]));
        }
    }

    public Vector<double> Solve(Vector<double> observed) => _solvers.Select(solver => solver * observed)
        .Where(solution => solution.ForAll(value => value >= 0)).MinBy(solution => Misfit(solution, observed))!;

    /// <summary>The sum of the squared residuals.</summary>
    public double Misfit(Vector<double> solution, Vector<double> observed)
    {
        var residuals = (_design * solution) - observed;
        return residuals * residuals;
    }
}
