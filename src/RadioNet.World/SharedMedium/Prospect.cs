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

/// <summary>Gathers prospects.</summary>
internal interface IProspectSink
{
    /// <summary>Prospects from here on are of no interest. It may fall as they come.</summary>
    TrueTime Limit { get; }

    void Expect(in Prospect prospect);
}
