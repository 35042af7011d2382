using RadioNet.Core;

namespace RadioNet.Protocols;

/// <summary>The list and the function of a <see cref="Datasheet"/>, kept apart so that equal data sheets are equal.</summary>
/// <param name="Channels">See <see cref="Datasheet.Channels"/>.</param>
/// <param name="TimedAirtime">It follows from the PHY and the sample rate, which the data sheet compares itself.</param>
/// <param name="AddressedAirtime">Likewise.</param>
internal sealed record AirFacts(
    IReadOnlyList<int> Channels, Func<int, Duration> TimedAirtime, Func<int, Duration> AddressedAirtime)
{
    public static AirFacts None { get; } = new([], _ => Duration.Zero, _ => Duration.Zero);

    public bool Equals(AirFacts? other) => other is not null && Channels.SequenceEqual(other.Channels);

    public override int GetHashCode() => Channels.Count;
}
