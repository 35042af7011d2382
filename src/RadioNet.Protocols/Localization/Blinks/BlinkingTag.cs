using RadioNet.Core;

namespace RadioNet.Protocols.Localization.Blinks;

/// <summary>A tag's part of TDOA on UWB. It never listens, so it varies its gaps lest two tags collide for good.</summary>
internal sealed class BlinkingTag(IRadio radio, Duration interval)
{
    /// <summary>The first blink comes within this, so that a long interval does not delay the first fix.</summary>
    private static readonly Duration LongestWait = Duration.FromSeconds(1);

    private byte _blinks;

    public void StartAfter(Duration wait) =>
        radio.After(wait + (Duration.Min(interval, LongestWait) * radio.Random.Uniform()), Send);

    private void Send()
    {
        _blinks = unchecked((byte)(_blinks + 1));
        radio.Send(RadioAddress.Everyone, new Blink(_blinks, radio.IsMobile));
        radio.After(interval * radio.Random.Uniform(0.9, 1.1), Send);
    }
}
