using RadioNet.Scenarios;
using RadioNet.World.Observations;

namespace RadioNet.Results;

/// <summary>
/// The kinds of observation that a run's results cover: those that its scenario calls for, and any other from the epoch in which
/// a protocol first reports one.
/// </summary>
internal sealed class Subjects
{
    private readonly HashSet<Type> _covered = [];

    public Subjects(Scenario scenario)
    {
        Expect<RangeReading>(scenario.TagsBlink ? null : scenario.Ranging);
        Expect<DelayReading>(scenario.Ranging?.Calibrate == true ? scenario.Ranging : null);
        Expect<PositionReading>(scenario.Localization);
        Expect<UplinkError>(scenario.Uplink);
        Expect<FocusedFrame>(scenario.TrLink);
    }

    public bool Include<TObservation>()
        where TObservation : Observation => _covered.Contains(typeof(TObservation));

    public void Add(Epoch epoch)
    {
        foreach (var observation in epoch.Observations)
        {
            // Most are probes, which every run has.
            if (observation is not SyncProbe)
            {
                _covered.Add(observation.GetType());
            }
        }
    }

    private void Expect<TObservation>(object? settings)
    {
        if (settings is not null)
        {
            _covered.Add(typeof(TObservation));
        }
    }
}
