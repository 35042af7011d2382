using RadioNet.Core;
using RadioNet.Signal.Positioning;

namespace RadioNet.Protocols.Localization.Blinks;

/// <summary>
/// A tag's position from its blinks. One that moves is filtered; one that stands has the middle of its last few fixes.
/// </summary>
internal sealed class TagTrack(RadioAddress tag, LocalizationSettings settings, bool isMobile)
{
    private const int MostFixes = 5;

    private readonly FixFilter? _filter = isMobile ? new FixFilter(settings.Space, settings.Motion) : null;
    private readonly Queue<PositionEstimate> _fixes = new();
    private List<RangeObservation> _lasting = [];
    private PositionEstimate _latest = Lost(tag);

    public static PositionEstimate Lost(RadioAddress tag) => new(FixRefusal.TooFewRanges, []) { Subject = tag };

    public void Add(List<BlinkArrival> arrivals)
    {
        var blinked = arrivals[0].At;
        var observations = arrivals.ConvertAll(heard =>
            heard.Observation with { Metres = heard.Observation.Metres + Length.FlownIn(heard.At - blinked).Metres });
        var outcome = Multilateration.FromArrivals(observations, settings.Space, RangeErrorModel.Default);
        RangeEstimate[] sources =
        [
            .. arrivals.Zip(observations, (heard, seen) => new RangeEstimate(heard.Anchor, blinked, seen.Metres, seen.Variance)),
        ];
        _latest = new PositionEstimate(outcome, sources) { IsFromArrivals = true, Subject = tag };
        if (outcome.Fix is { } fix)
        {
            _filter?.Add(blinked, fix);
            _lasting = observations.ConvertAll(seen => seen with { Variance = seen.Variance + outcome.Widening });
            _fixes.Enqueue(_latest);
            if (_fixes.Count > MostFixes)
            {
                _fixes.Dequeue();
            }
        }
    }

    public PositionEstimate At(LocalTime now)
    {
        // The filter takes every fix's error for new, but antenna delays and the bias by power stay.
        return _filter?.PredictedAt(now) is { } predicted
            ? _fixes.Last() with { Outcome = LastingErrors.AddedTo(predicted, _lasting, settings.Space, unknownOffset: true) }
            : _fixes.MinBy(Remoteness) ?? _latest;
    }

    /// <summary>Its distances from the other fixes, and its own deviation, which decides between two.</summary>
    private double Remoteness(PositionEstimate estimate)
    {
        var fix = estimate.Outcome.Fix!.Value;
        return fix.Deviation.Metres + _fixes.Sum(other => (other.Outcome.Fix!.Value.Position - fix.Position).Norm);
    }
}
