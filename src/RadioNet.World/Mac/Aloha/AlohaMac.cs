using RadioNet.Core;
using RadioNet.Protocols;
using RadioNet.World.Phys;

namespace RadioNet.World.Mac.Aloha;

/// <summary>
/// Sends at once, as UWB radios do: their signals lie under the noise, where no energy can be sensed. A frame that was not
/// acknowledged waits a random time first, in a window that doubles.
/// </summary>
internal sealed class AlohaMac(RandomKey key, PhyTiming timing) : IMac
{
    private const int MostDoublings = 16;

    private readonly RandomSource _random = key.Open();
    private TrueTime _freeFrom;
    private TrueTime _planned;

    public static MacProfile ProfileOver(IPhy phy) => new()
    {
        Create = (site, radio) => new AlohaMac(site.Key.With("backoff").With(radio.Index), phy.Timing),
        AckDelay = phy.Timing.Sifs,
        FrameSpacing = phy.Timing.Difs,
    };

    public TrueTime Plan(TrueTime soonest, Attempt attempt)
    {
        _planned = TrueTime.Max(soonest, _freeFrom);
        if (attempt.Retries > 0)
        {
            var doubled = (timing.SmallestWindow + 1) << Math.Min(attempt.Retries - 1, MostDoublings);
            _planned += timing.Slot * _random.Uniform(0, Math.Min(timing.LargestWindow + 1, doubled));
        }

        return _planned;
    }

    public TrueTime? OnSensed(TrueTime soonest, Transmission transmission) => null;

    public TrueTime? OnGarbled(TrueTime soonest) => null;

    public TrueTime? OnReserved(TrueTime soonest, TrueTime until)
    {
        _freeFrom = TrueTime.Max(_freeFrom, until + timing.Difs);
        if (_planned >= _freeFrom)
        {
            return null;
        }

        _planned = TrueTime.Max(soonest, _freeFrom);
        return _planned;
    }

    public bool Overhears(Transmission transmission) => false;

    public void SetClock(ClockMapping? clock)
    {
    }
}
