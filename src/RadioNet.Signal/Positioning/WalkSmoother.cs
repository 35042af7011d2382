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

    /// <summary>Enough for a folded walk to meet its clear ranges, too few for the obstructed ones to draw it back.</summary>
    private const int InnerSweeps = 2;

    /// <summary>All stand-ins change at once, so each goes only part of the way lest they overshoot together.</summary>
    private const double Damping = 0.6;

    /// <summary>A doubtful range keeps this share of its weight, which keeps every covariance positive.</summary>
    private const double LeastWeightShare = 0.2;

    private readonly TimedRange[] _ranges;
    private readonly SearchSpace _space;
    private readonly int[][] _links;
    private readonly int[] _linkOf;
    private readonly RangingConditions _guess;
    private readonly AnchorOffsets _offsets;
    private readonly WalkPace _pace;
    private StandIn[] _standIns = [];
    private MotionState[] _states = [];
    private RangingConditions _conditions;
    private bool _inClearSight;

    private WalkSmoother(IReadOnlyList<TimedRange> ranges, SearchSpace space, bool startsLevel = false)
    {
        _space = space;
        _links = [.. Enumerable.Range(0, ranges.Count).GroupBy(index => ranges[index].Anchor).Select(link => link.ToArray())];
        _ranges = RangeSteps.Marked(ranges, _links);
        _linkOf = new int[ranges.Count];
        foreach (var (link, indices) in _links.Index())
        {
            Array.ForEach(indices, index => _linkOf[index] = link);
        }

        _guess = RangingConditions.GuessFor(ranges, space);
        _conditions = _guess;
        _offsets = new AnchorOffsets(_links.Length, _guess);
        _pace = new WalkPace(ranges, space, startsLevel && space.Height is null);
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

        (smoother, var images) = smoother.OrItsImage();
        var contradictions = smoother.Check();
        for (var widening = 0; widening < MostWidenings && contradictions.Count > 0; widening++)
        {
            smoother._pace.Widen(contradictions);
            smoother.Search();
            contradictions = smoother.Check();
        }

        return smoother.Result(contradictions, images);
    }

    /// <summary>
    /// If the anchors are nearly flat, offsets learned on the wrong side of them make that side fit. So the walk is started
    /// anew on each side, with offsets of its own, and the likeliest is kept.
    /// </summary>
    private (WalkSmoother Kept, WalkImage[] Others) OrItsImage()
    {
        if (AnchorMirror.Of(_links.Select(link => _ranges[link[0]].Anchor), _space) is not { } mirror)
        {
            return (this, []);
        }

        var sides = mirror.SidesOf(Positions);
        var (again, image) = (Restarted(sides.Own), Restarted(sides.Other));
        var own = again.LeadOver(this) > 0 ? again : this;

        // The first side is the one that single rounds chose, so it gives way only to a clearly likelier one.
        var kept = image.LeadOver(own) > WalkImage.ClearLead ? image : own;
        WalkSmoother[] others = [kept == image ? own : image, own == this ? again : this];
        return (kept, Array.ConvertAll(others, other => new WalkImage(other.Positions, kept.LeadOver(other))));
    }

    /// <summary>The walk from a route, with new offsets. It starts level, since offsets can also pass for a slope.</summary>
    private WalkSmoother Restarted(Point[] route)
    {
        var smoother = new WalkSmoother(_ranges, _space, startsLevel: true) { _conditions = _conditions };
        for (var search = 0; search < Searches; search++)
        {
            smoother.Search(search == 0 ? route : smoother.Positions);
        }

        return smoother;
    }

    /// <summary>By how much this walk's log-likelihood, with its offsets, exceeds another's.</summary>
    private double LeadOver(WalkSmoother other)
    {
        var (noise, worth) = (_conditions.Deviation, Math.Min(_conditions.Independence, other._conditions.Independence));
        return (worth * (other.Misfit() - Misfit())) + other._offsets.Cost(noise) - _offsets.Cost(noise);
    }

    /// <summary>The negative log-likelihood of each range given the others, summed.</summary>
    private double Misfit() =>
        PredictEachFromOthers().Where((_, i) => !_ranges[i].Hidden).Sum(prediction => _conditions.Weigh(prediction).Cost);

    private Point[] Positions => Array.ConvertAll(_states, state => _space.Place(state.Position));

    /// <param name="route">A position for each range to start from; by default one is sought.</param>
    private void Search(Point[]? route = null)
    {
        var isFirst = _states.Length == 0;
        var scatter = RoundScatter.Of(Levelled(), _space, _guess with { Offset = _offsets.Common });
        var visible = Array.ConvertAll(_links, link => Array.FindAll(link, i => !_ranges[i].Hidden));

        // The guessed clear distance is the typical range.
        _conditions = _conditions.Within(scatter, _guess.ClearDistance);
        _inClearSight = scatter.InClearSight;
        StartFrom(route ?? FindRoute());
        for (var sweep = 0; sweep < SweepsPerSearch; sweep++)
        {
            var predictions = PredictEachFromOthers();
            _conditions = _conditions.Refitted(predictions, visible, scatter);
            _pace.Refit(_states, isFirst);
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

    /// <summary>The walk that settles from this one folded to the inside of the anchors, under the same conditions.</summary>
    private Point[] InnerWalk()
    {
        // A shallow copy will do, because only its states and stand-ins change, and it gets new ones.
        var inner = (WalkSmoother)MemberwiseClone();
        inner.StartFrom(InnerRival.Folded(Positions, _ranges));
        for (var sweep = 0; sweep < InnerSweeps; sweep++)
        {
            inner.MatchStandIns(inner.PredictEachFromOthers(), Damping);
            inner._states = inner.TrackOf(inner.Linearized()).Smoothed();
        }

        return inner.Positions;
    }

    private Point[] FindRoute()
    {
        // Offsets learned from a wrong route would favour it again, so those that the noise hides are left out.
        var ranges = _offsets.Spread > _conditions.Deviation ? Levelled() : _ranges;

        // In clear sight no lasting obstruction can excuse a misfit, so every round counts.
        var conditions = _inClearSight ? _conditions with { Independence = 1 } : _conditions;
        return RouteSearch.Find(ranges, _space, conditions, i => _pace.At(i).Speed);
    }

    private void StartFrom(Point[] route)
    {
        // The route has one point a round, so between them it is off by some of the movement within a round.
        var deviation = _conditions.Deviation + Math.Min(_guess.Deviation, _pace.Usual.Speed * _pace.RoundSeconds / 2);
        var covariance = Matrix3.Identity * (deviation * deviation);
        _states = Array.ConvertAll(route, position => MotionState.Near(position, covariance, _pace.Usual));
        _standIns = new StandIn[route.Length];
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
        foreach (var (i, prediction) in predictions.Index().Where(range => !_ranges[range.Index].Hidden))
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
        var start = MotionState.Near(steps[0].Near, Matrix3.Identity * (vague * vague), steps[0].Motion);
        return new LinearTrack(steps, start, _pace.Climb);
    }

    /// <summary>The fixes, whose covariances take in the doubt about the offsets, any rival and any contradiction left.</summary>
    private SmoothedWalk Result(List<Contradiction> contradictions, WalkImage[] images)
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

        RivalStretch[] rivals =
        [
            .. InnerRival.Stretches(Levelled(), fixes, InnerWalk(), _conditions),
            .. images.OrderBy(image => image.Lead).Select(image => image.RivalOf(fixes, _conditions.Deviation))
                .OfType<RivalStretch>().Take(1),
        ];
        foreach (var rival in rivals)
        {
            foreach (var (i, gap) in rival.Gaps.Index())
            {
                Doubt(rival.First + i, gap * Math.Sqrt(rival.Chance));
            }
        }

        var widestFirst = contradictions.OrderByDescending(round => round.Gap.Norm);
        foreach (var (i, gap) in widestFirst.SelectMany(_pace.Around, (round, i) => (i, round.Gap)).DistinctBy(near => near.i))
        {
            Doubt(i, gap);
        }

        var offsets = _links.Index().ToDictionary(link => _ranges[link.Item[0]].Anchor, link => _offsets[link.Index]);
        return new SmoothedWalk(fixes, _conditions, _pace.Usual, offsets, contradictions, rivals);
    }

    /// <summary>
    /// A Gaussian, exp(Moment × r - Weight × r²/2), in the distance plus the offset, that stands in for one range.
    /// </summary>
    private readonly record struct StandIn(double Weight, double Moment)
    {
        public double PullAt(double range) => Moment - (Weight * range);
    }
}
