using RadioNet.Core;
using RadioNet.Protocols;

namespace RadioNet.World.Radios;

/// <summary>
/// The one rule for when a radio that claims network time counts as synchronized, whatever its protocol: it must have compared
/// clocks twice, at least half an interval apart. One comparison gives an offset, but no rate to keep it by.
/// </summary>
/// <remarks>A comparison is a reported offset or a new mapping. A claim that is never renewed is scored in the end.</remarks>
internal sealed class SyncProbation(Duration interval)
{
    private const long UnrenewedIntervals = 3;

    private TrueTime? _firstComparison;
    private TrueTime? _claimedAt;
    private bool _hasRate;

    public void NoteComparison(TrueTime now)
    {
        _firstComparison ??= now;
        _hasRate |= now - _firstComparison.Value >= interval / 2;
    }

    /// <summary>A root's time is right by definition. A radio that gives up its time starts again.</summary>
    public void NoteClaim(TrueTime now, SyncState? claim, RadioAddress self)
    {
        if (claim is { Root: var root })
        {
            _claimedAt ??= now;
            _hasRate |= root == self;
            NoteComparison(now);
        }
        else if (_claimedAt is not null)
        {
            _firstComparison = _claimedAt = null;
            _hasRate = false;
        }
    }

    public bool IsOver(TrueTime now) => _claimedAt is { } since && (_hasRate || now - since >= interval * UnrenewedIntervals);
}
