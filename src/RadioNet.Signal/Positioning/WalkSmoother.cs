using MathNet.Numerics.LinearAlgebra;
using RadioNet.Core;

namespace RadioNet.Signal.Positioning;

/// <summary>
/// Estimates a whole walk from all of its ranges, together with how those ranges err, each anchor's offset and how fast the radio
/// moves. From the route that <see cref="RouteSearch"/> finds, it runs expectation propagation (Minka 2001): each range is
/// replaced by the Gaussian that has the same effect on what all the others say, and a Kalman smoother joins those Gaussians.
/// Where a round of ranges contradicts the result, it lets the radio move faster there and tries again.
/// </summary>
internal sealed class WalkSmoother
{
    /// <summary>
    /// The first route is found under guessed conditions, and each later one under those learned from the last.
    /// </summary>
    private const int Searches = 3;
    private const int SweepsPerSearch = 8;
    private const int MostWidenings = 3;

    /// <summary>All stand-ins change at once, so each goes only part of the way lest they overshoot together.</summary>
    private const double Damping = 0.6;

    /// <summary>A doubtful range keeps this share of its weight, which keeps every covariance positive.</summary>
    private const double LeastWeightShare = 0.2;

    private readonly IReadOnlyList<TimedRange> _ranges;
    private readonly SearchSpace _space;
    private readonly int[][] _links;
    private readonly int[] _linkOf;
    private readonly StandIn[] _standIns;
    private readonly RangingConditions _guess;
    private readonly AnchorOffsets _offsets;
    private readonly WalkPace _pace;
    private MotionState[] _states = [];
    private RangingConditions _conditions;

    private WalkSmoother(IReadOnlyList<TimedRange> ranges, SearchSpace space)
    {
        _ranges = ranges;
        _space = space;
        _links = [.. Enumerable.Range(0, ranges.Count).GroupBy(index => ranges[index].Anchor).Select(link => link.ToArray())];
        _linkOf = new int[ranges.Count];
        foreach (var (link, indices) in _links.Index())
        {
            Array.ForEach(indices, index => _linkOf[index] = link);
        }

        _standIns = new StandIn[ranges.Count];
        _guess = RangingConditions.GuessFor(ranges, space);
        _conditions = _guess;
        _offsets = new AnchorOffsets(_links.Length, _guess);
        _pace = new WalkPace(ranges, space);
    }

    /// <summary>
    /// Smooths ranges in order of time, to anchors in which <see cref="Multilateration.FlawOf"/> finds no flaw.
    /// </summary>
    public static SmoothedWalk Smooth(IReadOnlyList<TimedRange> ranges, SearchSpace space)
    {
        var smoother = new WalkSmoother(ranges, space);
        for (var search = 0; search < Searches; search++)
        {
            smoother.Search();
        }

        var contradictions = smoother.Check();
        for (var widening = 0; widening < MostWidenings && contradictions.Count > 0; widening++)
        {
            smoother._pace.Widen(contradictions);
            smoother.Search();
            contradictions = smoother.Check();
        }

        return smoother.Result(contradictions);
    }

    private void Search()
    {
        var isFirst = _states.Length == 0;
        var scatter = RoundScatter.Of(Levelled(), _space, _guess with { Offset = _offsets.Common });

        // The guessed clear distance is the typical range.
        _conditions = _conditions.Within(scatter, _guess.ClearDistance);
        StartFromRoute(scatter.InClearSight);
        for (var sweep = 0; sweep < SweepsPerSearch; sweep++)
        {
            var predictions = PredictEachFromOthers();
            _conditions = _conditions.Refitted(predictions, _links, scatter);
            _pace.Refit(_states);
            MatchStandIns(predictions, Damping);

            // Errors that last are tied to places, so they come back and pass for offsets, and the ranges say less about those
            // than their number suggests. At first, though, it is the unknown offsets that make the errors last.
            SolveWithOffsets(worth: isFirst ? 1 : Math.Sqrt(_conditions.Independence));
        }
    }

    private List<Contradiction> Check() =>
        RoundCheck.Of(Levelled(), Array.ConvertAll(_states, state => state.FixIn(_space)), _space, _conditions);

    /// <summary>The ranges as they would read if every anchor had the common offset.</summary>
    private TimedRange[] Levelled() => [.. _ranges.Select((range, i) => range with { Metres = range.Metres - OwnOffset(i) })];

    private double OwnOffset(int i) => _offsets[_linkOf[i]] - _offsets.Common;

    private void StartFromRoute(bool inClearSight)
    {
        // The route has one point a round, so between them it is off by some of the movement within a round.
        var deviation = _conditions.Deviation + Math.Min(_guess.Deviation, _pace.Usual.Speed * _pace.RoundSeconds / 2);
        var covariance = Matrix3.Identity * (deviation * deviation);

        // Offsets learned from a wrong route would favour it again, so those that the noise hides are left out.
        var ranges = _offsets.Spread > _conditions.Deviation ? Levelled() : _ranges;

        // In clear sight no lasting obstruction can excuse a misfit, so every round counts.
        var conditions = inClearSight ? _conditions with { Independence = 1 } : _conditions;
        var route = RouteSearch.Find(ranges, _space, conditions, i => _pace.At(i).Speed);
        _states = Array.ConvertAll(route, position => MotionState.Near(position, covariance, _pace.Usual));
        Array.Clear(_standIns);
        MatchStandIns(PredictEachFromOthers(), damping: 1);
        _states = TrackOf(Linearized()).Smoothed();
    }

    private RangePrediction[] PredictEachFromOthers() =>
    [
        .. _ranges.Select((range, i) =>
        {
            var (distance, gradient) = _space.Sight(range.Anchor, _states[i].Position);
            var variance = _states[i].PositionCovariance.Along(gradient);

            // The floor guards against rounding where this one range is nearly all that is known.
            var without = variance / Math.Max(0.1, 1 - (variance * _standIns[i].Weight));
            var shift = without * _standIns[i].PullAt(distance + _offsets[_linkOf[i]]);
            return new RangePrediction(range.Metres - OwnOffset(i), Math.Max(0, distance - shift), without);
        }),
    ];

    private void MatchStandIns(RangePrediction[] predictions, double damping)
    {
        foreach (var (i, prediction) in predictions.Index())
        {
            var evidence = _conditions.Weigh(prediction);
            var curvature = Math.Max(LeastWeightShare * evidence.Weight, evidence.Curvature);
            var gain = _conditions.Independence / Math.Max(1e-6, 1 - (curvature * prediction.Variance));
            var moment = gain * (evidence.Pull + (curvature * (prediction.Distance + _offsets[_linkOf[i]])));
            _standIns[i] = new StandIn(
                double.Lerp(_standIns[i].Weight, gain * curvature, damping), double.Lerp(_standIns[i].Moment, moment, damping));
        }
    }

    /// <summary>
    /// Moves the walk and the offsets together: one can mimic the other, and taking turns would crawl. The walk is linear in the
    /// offsets, so its response to each of them gives the offsets at which their pulls vanish.
    /// </summary>
    /// <param name="worth">The share of the ranges' evidence about the offsets that is believed.</param>
    private void SolveWithOffsets(double worth)
    {
        var steps = Linearized();
        var track = TrackOf(steps);
        var states = track.Smoothed();
        Vector<double> SumByLink(Func<int, double> term) => CreateVector.Dense(_links.Length, link => _links[link].Sum(term));

        var information = CreateMatrix.DenseOfColumnVectors(_links.Select((_, link) =>
        {
            double Lengthening(int i) => _linkOf[i] == link ? 1 : 0;
            var moves = track.ResponseTo(Lengthening);
            return SumByLink(i => steps[i].Weight * (Lengthening(i) - steps[i].Gradient.Dot(moves[i])));
        }));
        var pull = SumByLink(i => steps[i].PullAt(states[i].Position));
        var change = _offsets.Refit(pull * worth, information * worth, _conditions.Deviation);
        var shifts = track.ResponseTo(i => -change[_linkOf[i]]);
        _states = [.. states.Zip(shifts, (state, shift) => state with { Position = state.Position + shift })];
        _conditions = _conditions with { Offset = _offsets.Common };
    }

    /// <summary>The stand-ins, linearized about the last sweep's walk.</summary>
    private LinearTrack.Step[] Linearized() =>
    [
        .. _ranges.Select((range, i) =>
        {
            var elapsed = i == 0 ? 0 : range.Seconds - _ranges[i - 1].Seconds;
            var (distance, gradient) = _space.Sight(range.Anchor, _states[i].Position);
            var pull = _standIns[i].PullAt(distance + _offsets[_linkOf[i]]);
            return new LinearTrack.Step(elapsed, _pace.At(i), _states[i].Position, gradient, _standIns[i].Weight, pull);
        }),
    ];

    private LinearTrack TrackOf(LinearTrack.Step[] steps)
    {
        var vague = 100 * _conditions.Deviation;
        return new LinearTrack(steps, MotionState.Near(steps[0].Near, Matrix3.Identity * (vague * vague), steps[0].Motion));
    }

    /// <summary>The fixes, whose covariances take in the doubt about the offsets and any contradiction that is left.</summary>
    private SmoothedWalk Result(List<Contradiction> contradictions)
    {
        var fixes = Array.ConvertAll(_states, state => state.FixIn(_space));
        void Doubt(int i, Point error) =>
            fixes[i] = fixes[i] with { Covariance = fixes[i].Covariance + Matrix3.Outer(error, error) };

        var track = TrackOf(Linearized());
        foreach (var doubt in _offsets.Doubts())
        {
            foreach (var (i, move) in track.ResponseTo(i => doubt[_linkOf[i]]).Index())
            {
                Doubt(i, move);
            }
        }

        var widestFirst = contradictions.OrderByDescending(round => round.Gap.Norm);
        foreach (var (i, gap) in widestFirst.SelectMany(_pace.Around, (round, i) => (i, round.Gap)).DistinctBy(near => near.i))
        {
            Doubt(i, gap);
        }

        var offsets = _links.Index().ToDictionary(link => _ranges[link.Item[0]].Anchor, link => _offsets[link.Index]);
        return new SmoothedWalk(fixes, _conditions, _pace.Usual, offsets, contradictions);
    }

    /// <summary>
    /// A Gaussian, exp(Moment × r - Weight × r²/2), in the distance plus the offset, that stands in for one range.
    /// </summary>
    private readonly record struct StandIn(double Weight, double Moment)
    {
        public double PullAt(double range) => Moment - (Weight * range);
    }
}
