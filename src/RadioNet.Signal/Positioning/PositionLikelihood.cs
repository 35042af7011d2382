using RadioNet.Core;

namespace RadioNet.Signal.Positioning;

/// <summary>The likelihood of a position given ranges measured there, and the search for its peaks.</summary>
/// <param name="ranges">The measurements.</param>
/// <param name="space">Where the radio may be.</param>
/// <param name="errors">How ranges err.</param>
/// <param name="unknownOffset">Whether the ranges share an unknown offset, as times of arrival do.</param>
/// <param name="widening">Added to every range's variance.</param>
internal sealed class PositionLikelihood(
    IReadOnlyList<RangeObservation> ranges, SearchSpace space, RangeErrorModel errors, bool unknownOffset, double widening = 0)
{
    private const int MostStarts = 8;
    private const int MostSteps = 50;
    private const int MostHalvings = 12;

    /// <summary>A step of a thousandth of a standard deviation ends a climb.</summary>
    private const double SmallestSquaredStep = 1e-6;

    /// <summary>Points within four standard deviations of a peak belong to it.</summary>
    private const double SquaredPeakWidth = 16;

    /// <summary>The distinct peaks, the likeliest first.</summary>
    public List<Peak> Peaks()
    {
        var starts = unknownOffset
            ? Intersections.OfHyperboloids(ranges, space)
            : Intersections.OfSpheres(ranges, space).Select(position => (Position: position, Offset: 0.0));
        var peaks = new List<Peak>();
        var climbs = 0;
        foreach (var start in starts.Select(start => At(start.Position, start.Offset)).OrderBy(start => start.Cost))
        {
            if (double.IsFinite(start.Cost) && !peaks.Exists(peak => peak.Covers(start.Position)))
            {
                peaks.Add(Climb(start));
                if (++climbs == MostStarts)
                {
                    break;
                }
            }
        }

        var distinct = new List<Peak>();
        foreach (var peak in peaks.OrderBy(peak => peak.Cost))
        {
            if (!distinct.Exists(better => better.Covers(peak.Position)))
            {
                distinct.Add(peak);
            }
        }

        return distinct;
    }

    /// <summary>The peak to which that of another likelihood leads.</summary>
    public Peak PeakFrom(in Peak other) => Climb(At(other.Position, other.Offset));

    private Peak At(Point position, double offset)
    {
        var information = new RangeInformation(unknownOffset);
        double cost = 0, misfit = 0;
        var agreeing = 0;
        foreach (var range in ranges)
        {
            var (distance, gradient) = space.Sight(range.Peer, position);
            var (residual, variance) = (range.Metres - offset - distance, range.VarianceAlong(gradient) + widening);
            var evidence = errors.Weigh(residual, variance);
            cost += evidence.Cost;
            misfit += residual * residual / variance;
            agreeing += residual * residual < SquaredPeakWidth * variance ? 1 : 0;
            information.Add(gradient, evidence.Weight, evidence.Pull);
        }

        return new Peak(position, offset, cost, agreeing, information) { Misfit = misfit };
    }

    /// <summary>Gauss-Newton, halving any step that does not lower the cost.</summary>
    private Peak Climb(Peak here)
    {
        for (var steps = 0; steps < MostSteps; steps++)
        {
            // A little damping lets the climb leave a start at which two circles only touch.
            var information = here.Information.AboutPosition;
            if (space.Invert(information + (space.Flatten(Matrix3.Identity) * (1e-4 * information.Trace))) is not { } covariance)
            {
                break;
            }

            var (move, shift) = here.Information.Step(covariance);
            var next = At(here.Position + move, here.Offset + shift);
            for (var halvings = 0; !(next.Cost <= here.Cost); halvings++)
            {
                if (halvings == MostHalvings)
                {
                    return here;
                }

                (move, shift) = (move * 0.5, shift * 0.5);
                next = At(here.Position + move, here.Offset + shift);
            }

            here = next;
            if (information.Along(move) < SmallestSquaredStep)
            {
                break;
            }
        }

        return here;
    }

    /// <summary>A position, its negative log-likelihood, and how many ranges it explains without an obstruction.</summary>
    internal readonly record struct Peak(Point Position, double Offset, double Cost, int Agreeing, RangeInformation Information)
    {
        /// <summary>The sum of the squared residuals, each over its variance.</summary>
        public double Misfit { get; init; }

        public bool Covers(Point other) => Information.AboutPosition.Along(other - Position) < SquaredPeakWidth;
    }
}
