using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using RadioNet.Core;

namespace RadioNet.Analysis.Fits;

/// <summary>The noise levels that explain some mean squares best, none of them below zero.</summary>
/// <remarks>
/// Each mean square is weighted by its variance under the model, so the fit is repeated. The shortest times have by far the most
/// terms, and a model that is a little wrong would fit only them. Each is therefore allowed an error of the model, which is
/// raised until the residuals are plausible. Their correlations count in the standard errors but not in the weights: there they
/// would let a wrong model run clear of all the data.
/// </remarks>
/// <param name="Levels">The fit.</param>
/// <param name="Errors">Their standard errors.</param>
/// <param name="Limit">The most of a kind that could give so low a fit. It takes refits, so it is found on demand.</param>
internal sealed record NoiseFit(NoiseLevels Levels, NoiseLevels Errors, Func<NoiseKind, double> Limit)
{
    /// <summary>As many as there are kinds of noise.</summary>
    public const int FewestStatistics = 4;

    /// <summary>A level is seen if it is this many standard errors above zero.</summary>
    public const double SeenErrors = 2.5;

    private const int Rounds = 10;
    private const int Refits = 200;
    private const int LimitSteps = 4;
    private const double Plausible = 0.999;

    private static readonly double[] ModelErrors = [0.01, 0.03, 0.1, 0.3];

    public bool Sees(NoiseKind kind) => Levels[kind] > SeenErrors * Errors[kind];

    public double UpperLimit(NoiseKind kind) => Math.Max(Limit(kind), Levels[kind] + (SeenErrors * Errors[kind]));

    /// <inheritdoc cref="NoiseLevels.ForClocks"/>
    public NoiseFit ForClocks(double count) =>
        new(Levels.ForClocks(count), Errors.ForClocks(count), kind => Limit(kind) * (kind == NoiseKind.Phase ? 1 : count));

    /// <param name="statistics">Not all zero.</param>
    /// <param name="interval">The seconds from each of their terms to the next.</param>
    /// <param name="kinds">What to fit; the rest is zero.</param>
    public static NoiseFit Of(IReadOnlyList<NoiseStatistic> statistics, double interval, NoiseKind[] kinds) =>
        new Problem(statistics, interval, kinds).Solve();

    private sealed class Problem(IReadOnlyList<NoiseStatistic> statistics, double interval, NoiseKind[] kinds)
    {
        private readonly Matrix<double> _responses =
            CreateMatrix.Dense(statistics.Count, kinds.Length, (row, column) => statistics[row].Filter.Response(kinds[column]));

        private readonly SamplingCovariance[][] _covariances =
        [
            .. statistics.Select((first, row) =>
                statistics.Take(row + 1).Select(second => new SamplingCovariance(first, second, interval)).ToArray()),
        ];

        public NoiseFit Solve()
        {
            var levels = Weighted(Each(row => statistics[row].Median > 0 ? 1 / statistics[row].Median : 0)).Solve(Each(_ => 1));
            for (var step = 0; ; step++)
            {
                var misfit = 0.0;
                for (var round = 1; round <= Rounds; round++)
                {
                    var (named, weights) = (Named(levels), Weights(levels, ModelErrors[step]));
                    var observed = Each(row => weights[row] * statistics[row].Unbiased(_covariances[row][row].Relative(named)));
                    var system = Weighted(weights);
                    var next = system.Solve(observed);
                    misfit = system.Misfit(next, observed);

                    // Half steps, because whole ones can hop between two sets of kinds for ever.
                    levels = round < Rounds ? (levels + next) / 2 : next;
                }

                var freedom = Math.Max(1, statistics.Count - levels.Count(level => level > 0));
                if (step == ModelErrors.Length - 1 || ChiSquared.CDF(freedom, misfit) < Plausible)
                {
                    var modelError = ModelErrors[step];
                    return new NoiseFit(
                        Named(levels), Named(Errors(levels, modelError)), kind => LimitOf(kind, levels, modelError));
                }
            }
        }

        /// <summary>
        /// A level's error grows with the level, so a fit that is low by chance also has too small an error. The limit is
        /// therefore the level that lies some of its own errors above the fit.
        /// </summary>
        private double LimitOf(NoiseKind kind, Vector<double> levels, double modelError)
        {
            var at = Array.IndexOf(kinds, kind);
            var raised = levels.Clone();
            for (var step = 0; step < LimitSteps; step++)
            {
                raised[at] = levels[at] + (SeenErrors * Errors(raised, modelError)[at]);
            }

            return raised[at];
        }

        /// <summary>From fits to drawn mean squares, because no formula holds where a level is near zero.</summary>
        private Vector<double> Errors(Vector<double> levels, double modelError)
        {
            var (named, weights) = (Named(levels), Weights(levels, modelError));
            var expected = (_responses * levels).PointwiseMultiply(weights);
            var scales = Each(row =>
                expected[row] * Math.Sqrt(statistics[row].VarianceRatio(_covariances[row][row].Relative(named))));
            var correlations = CreateMatrix.Dense(statistics.Count, statistics.Count, (row, column) => row == column ? 1
                : _covariances[Math.Max(row, column)][Math.Min(row, column)].Relative(named) * scales[row] * scales[column]);
            var eigen = correlations.Evd(Symmetricity.Symmetric);
            var colouring = eigen.EigenVectors.MapIndexed(
                (_, column, value) => value * Math.Sqrt(Math.Max(0, eigen.D[column, column])));

            var (system, random) = (Weighted(weights), RandomKey.FromSeed(0).With("refits").Open());
            var squares = Enumerable.Range(0, Refits)
                .Select(_ => (system.Solve(expected + (colouring * Each(_ => random.Normal()))) - levels).PointwisePower(2))
                .Aggregate((sum, next) => sum + next);

            // A level of zero can err only upwards, and does so in half of the draws.
            return squares.MapIndexed((at, sum) => Math.Sqrt(sum / Refits * (levels[at] > 0 ? 1 : 2)));
        }

        private Vector<double> Weights(Vector<double> levels, double modelError)
        {
            var (named, expected) = (Named(levels), _responses * levels);
            return Each(row =>
            {
                var variance = _covariances[row][row].Relative(named);
                var relative = Math.Sqrt((variance * statistics[row].VarianceRatio(variance)) + (modelError * modelError));
                return 1 / (relative * Math.Max(expected[row], 1e-60 + (1e-6 * statistics[row].Median)));
            });
        }

        private NonNegativeLeastSquares Weighted(Vector<double> weights) =>
            new(_responses.MapIndexed((row, _, response) => response * weights[row]));

        private NoiseLevels Named(Vector<double> values) =>
            NoiseLevels.Of(kind => Array.IndexOf(kinds, kind) is >= 0 and var at ? values[at] : 0);

        private Vector<double> Each(Func<int, double> value) => CreateVector.Dense(statistics.Count, value);
    }
}
