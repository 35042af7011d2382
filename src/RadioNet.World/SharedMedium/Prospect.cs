using RadioNet.Protocols;

namespace RadioNet.World.SharedMedium;

/// <summary>What a radio may yet send. Whatever happens on the air can only postpone it.</summary>
/// <param name="Radio">The radio.</param>
/// <param name="Onset">The first instant at which it could be sensed.</param>
/// <param name="Spread">What may follow from it.</param>
internal readonly record struct Prospect(RadioAddress Radio, TrueTime Onset, Spread Spread);

/// <summary>What a <see cref="Prospect"/> stands for.</summary>
internal enum Spread : byte
{
    /// <summary>One transmission. Its consequences are prospects of their own.</summary>
    None,

    /// <summary>Anything that the radio's protocols may send, and all that may follow from it, hop by hop.</summary>
    FromHost,

    /// <summary>The same for every radio that hears this one.</summary>
    FromHearers,
}

/// <summary>A prospect of another tile, with the first onsets that it can cause which matter anywhere in this one.</summary>
/// <param name="Prospect">What may be sent.</param>
/// <param name="FeltFrom">As interference at least.</param>
/// <param name="HeardFrom">So that a radio may sense and decode it.</param>
internal readonly record struct Threat(Prospect Prospect, TrueTime FeltFrom, TrueTime HeardFrom);

/// <summary>Gathers prospects.</summary>
internal interface IProspectSink
{
    /// <summary>Prospects from here on are of no interest. It may fall as they come.</summary>
    TrueTime Limit { get; }

    void Expect(in Prospect prospect);
}
