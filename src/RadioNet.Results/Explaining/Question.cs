using RadioNet.Protocols;
using RadioNet.World;

namespace RadioNet.Results.Explaining;

/// <summary>Which error to explain.</summary>
/// <param name="Radio">Null for the radio that is worst.</param>
/// <param name="At">The nearest instant with a result is taken; null for the worst after the warm-up.</param>
internal readonly record struct Question(RadioAddress? Radio = null, TrueTime? At = null)
{
    public bool Covers(RadioAddress radio) => Radio is null || Radio == radio;
}
