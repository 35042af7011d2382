using RadioNet.Core;

namespace RadioNet.Protocols.Sync.Flooding;

/// <summary>
/// PulseSync (Lenzen, Sommer and Wattenhofer 2009): only the root has a timer, and each radio forwards the first copy of a
/// pulse at once. It passes on the time that it received, not its regression's, so errors add along a path but are not
/// amplified. It discards no entry: after a jump of a counter, eight rounds renew the table.
/// </summary>
internal sealed class PulseSync(SyncSettings settings) : IProtocol
{
    // All who hear one copy would otherwise forward it together. RIOT's implementation waits up to the same 10 ms.
    private readonly Duration _longestWait = Duration.Min(Duration.FromMilliseconds(10), settings.Interval / 10);

    private FloodedTime _time = null!;

    public void Start(IRadio radio)
    {
        _time = new FloodedTime(radio, settings, settings.Interval, onPeriod: () =>
        {
            if (_time.IsRoot)
            {
                radio.Send(RadioAddress.Everyone, _time.Message);
            }
        });
        radio.Listen<TimeMessage>(pulse => Forward(radio, pulse));
    }

    private void Forward(IRadio radio, Reception<TimeMessage> pulse)
    {
        if (_time.Take(pulse) is { } received)
        {
            var onward = _time.Message with { Clock = received };
            radio.After(_longestWait * radio.Random.Uniform(), () => radio.Send(RadioAddress.Everyone, onward));
        }
    }
}
