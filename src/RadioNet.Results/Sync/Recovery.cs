using RadioNet.Core;
using RadioNet.Scenarios.Model;

namespace RadioNet.Results.Sync;

/// <summary>The state that a network must regain after an event.</summary>
/// <param name="Unsynchronized">The most radios that may be without network time.</param>
/// <param name="ErrorNs">The largest error that any radio may have.</param>
internal readonly record struct Baseline(int Unsynchronized, double ErrorNs);

/// <summary>Follows one event until the network is whole again, and stays so.</summary>
/// <param name="change">The event.</param>
/// <param name="baseline">What counts as whole.</param>
/// <param name="hold">A relapse within this time, and before any other event, shows that it had not recovered.</param>
internal sealed class Recovery(ScenarioEvent change, Baseline baseline, Duration hold)
{
    private readonly bool _mayAddRadios = change is ScenarioEvent.Join or ScenarioEvent.Recover or ScenarioEvent.Restore;
    private Duration? _wholeAt;
    private int _unsynchronizedThen;
    private bool _isFinal;

    public ScenarioEvent Event => change;

    public Baseline Baseline => baseline;

    /// <summary>NaN until it has happened.</summary>
    public double Seconds => (_wholeAt - change.At)?.Seconds ?? double.NaN;

    public void Add(SyncSnapshot snapshot, bool isConnected)
    {
        if (_isFinal)
        {
            return;
        }

        var now = snapshot.Time.SinceStart;
        if (!isConnected || snapshot.Unsynchronized > baseline.Unsynchronized || snapshot.WorstErrorNs > baseline.ErrorNs)
        {
            _wholeAt = now - _wholeAt > hold ? _wholeAt : null;
        }
        else if (_wholeAt is null || (_mayAddRadios && snapshot.Unsynchronized < _unsynchronizedThen))
        {
            // A new radio may be the bridge to others that never had network time. The recovery lasts until they have it.
            _wholeAt = now;
            _unsynchronizedThen = snapshot.Unsynchronized;
        }
    }

    /// <summary>Once the network is whole, whatever follows a later event is that event's doing.</summary>
    public void NoteLaterEvent() => _isFinal = _wholeAt is not null;
}
