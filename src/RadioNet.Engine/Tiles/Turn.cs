using RadioNet.Protocols;
using RadioNet.World;
using RadioNet.World.Mac;
using RadioNet.World.Observations;
using RadioNet.World.Radios;

namespace RadioNet.Engine.Tiles;

/// <summary>
/// Leave for one radio to advance to an instant, and on the way back what it did. It goes from the channel actor to the radio's
/// and back, never to another node, and belongs to whichever holds it; so it is reused.
/// </summary>
internal sealed class Turn
{
    public RadioAddress Radio { get; set; }

    public TrueTime Time { get; set; }

    public Interrupt? Interrupt { get; set; }

    public bool IsProbe { get; set; }

    /// <summary>Whether other tiles wait for it.</summary>
    public bool IsAtBorder { get; set; }

    public bool NeedsSamples => Interrupt is Interrupt.Received or Interrupt.Captured;

    /// <summary>Where its observations belong.</summary>
    public Epoch Epoch { get; set; } = null!;

    public Outbox Outbox { get; } = new();

    public TrueTime NextWake { get; private set; }

    public bool IsBack { get; set; }

    public void PlayOn(Radio radio)
    {
        if (Interrupt is not null)
        {
            if (Time < radio.Now)
            {
                throw new InvalidOperationException($"It has run ahead of an interrupt at {Time}.");
            }

            radio.Handle(Interrupt, Outbox);
        }
        else if (IsProbe)
        {
            radio.Probe(Time, Outbox);
        }
        else
        {
            radio.AdvanceTo(Time, Outbox);
        }

        NextWake = radio.NextWake;
    }
}
