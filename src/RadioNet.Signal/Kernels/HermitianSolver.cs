using System.Numerics;

namespace RadioNet.Signal.Kernels;

/// <summary>
/// Solves normal equations by Cholesky factorization. Where MathNet's throws on a singular matrix, as noise-free data give,
/// this one leaves each dependent unknown at zero, which is still a least-squares solution.
/// </summary>
internal sealed class HermitianSolver
{
    private const double SmallestPivot = 1e-13;

    /// <summary>The rows of the lower factor, without the diagonal.</summary>
    private readonly Complex[][] _rows;
    private readonly double[] _reciprocals;

    /// <summary>Factorizes a positive semidefinite matrix, asking only for elements on and below its diagonal.</summary>
    public HermitianSolver(int size, Func<int, int, Complex> element)
    {
        (_rows, _reciprocals) = (new Complex[size][], new double[size]);
        for (var r = 0; r < size; r++)
        {
            var row = _rows[r] = new Complex[r];
            for (var c = 0; c < r; c++)
            {
                row[c] = (element(r, c) - ComplexVector.Inner(_rows[c], row)) * _reciprocals[c];
            }

            var diagonal = element(r, r).Real;
            var pivot = diagonal - ComplexVector.Energy(row);
            _reciprocals[r] = pivot > SmallestPivot * diagonal ? 1 / Math.Sqrt(pivot) : 0;
        }
    }

    /// <summary>The natural logarithm of the determinant, for a matrix that is not singular.</summary>
    public double LogDeterminant => -2 * _reciprocals.Sum(Math.Log);

    /// <summary>The solver for a least-squares fit of some columns.</summary>
    public static HermitianSolver OfGram(Complex[][] columns) =>
        new(columns.Length, (row, column) => ComplexVector.Inner(columns[row], columns[column]));

    /// <summary>Replaces a right-hand side with the solution.</summary>
    public void Solve(Span<Complex> values)
    {
        SubstituteForward(values, 0);
        for (var r = _rows.Length - 1; r >= 0; r--)
        {
            values[r] *= _reciprocals[r];
            for (var c = 0; c < r; c++)
            {
                values[c] -= Complex.Conjugate(_rows[r][c]) * values[r];
            }
        }
    }

    /// <summary>An element on the diagonal of the inverse; infinite for a dependent unknown.</summary>
    public double InverseDiagonal(int index)
    {
        var unit = new Complex[_rows.Length];
        unit[index] = 1;
        SubstituteForward(unit, index);
        return _reciprocals[index] == 0 ? double.PositiveInfinity : ComplexVector.Energy(unit);
    }

    private void SubstituteForward(Span<Complex> values, int firstNonZero)
    {
        for (var r = firstNonZero; r < _rows.Length; r++)
        {
            var sum = values[r];
            for (var c = firstNonZero; c < r; c++)
            {
                sum -= _rows[r][c] * values[c];
            }

            values[r] = sum * _reciprocals[r];
        }
    }
}
