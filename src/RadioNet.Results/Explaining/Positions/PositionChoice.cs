using RadioNet.World.Observations;

namespace RadioNet.Results.Explaining.Positions;

/// <summary>Picks the row of positions.csv that a question is about.</summary>
internal sealed class PositionChoice(RunContext context, Question question)
{
    private PositionReading?[]? _nearest;
    private PositionReading? _worst;

    /// <summary>With a time, the worst of the radios' nearest rows. A refusal is chosen only if there is no fix.</summary>
    public PositionReading? Chosen => _nearest is null ? _worst : Current([.. _nearest.OfType<PositionReading>()]).MaxBy(Rank);

    /// <summary>Returns whether the choice may have changed.</summary>
    public bool Add(Epoch epoch)
    {
        var hasChanged = false;
        foreach (var observation in epoch.Observations)
        {
            if (observation is PositionReading reading && question.Covers(reading.Radio)
                && !context.Anchors.Contains(reading.Radio))
            {
                hasChanged |= question.At is null ? KeepIfWorst(reading) : KeepIfNearest(reading);
            }
        }

        return hasChanged;
    }

    private static double Rank(PositionReading reading) => reading.IsLocated ? reading.ErrorMetres : -1;

    private double Distance(PositionReading? reading) =>
        reading is null ? double.PositiveInfinity : Math.Abs((reading.Time - question.At!.Value).Seconds);

    // The nearest row of a radio that had failed, or not yet started, tells nothing of the time asked about.
    private List<PositionReading> Current(List<PositionReading> rows)
    {
        var scenario = context.Site.Scenario;
        var interval = scenario.Ranging?.Interval ?? scenario.Uplink?.Interval ?? scenario.Sync.Interval;
        var reach = rows.Min(Distance) + interval.Seconds;
        return rows.FindAll(row => Distance(row) <= reach);
    }

    // Of the warm-up only the latest counts, for a radio may have nothing to report after it.
    private bool KeepIfWorst(PositionReading reading)
    {
        var isWorst = _worst is null || !context.Site.IsScored(_worst.Time) || Rank(reading) > Rank(_worst) || !_worst.IsLocated;
        _worst = isWorst ? reading : _worst;
        return isWorst;
    }

    private bool KeepIfNearest(PositionReading reading)
    {
        _nearest ??= new PositionReading?[context.Site.Count];
        if (Distance(reading) >= Distance(_nearest[reading.Radio.Index]))
        {
            return false;
        }

        _nearest[reading.Radio.Index] = reading;
        return question.Radio is not null || reading.Time <= question.At || _nearest.Count(kept => kept is not null) == 1;
    }
}
