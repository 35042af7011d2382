using RadioNet.Protocols;

namespace RadioNet.World;

/// <summary>An array by address that takes memory only around the radios that are used, such as those of one tile.</summary>
internal sealed class RadioMap<T>(int radios)
{
    private const int PageSize = 32;

    private readonly T?[]?[] _pages = new T?[]?[(radios / PageSize) + 1];

    public T? this[RadioAddress radio] =>
        _pages[(uint)radio.Index / PageSize] is { } page ? page[(uint)radio.Index % PageSize] : default;

    public ref T? SlotOf(RadioAddress radio)
    {
        var page = _pages[(uint)radio.Index / PageSize] ?? (_pages[(uint)radio.Index / PageSize] = new T?[PageSize]);
        return ref page[(uint)radio.Index % PageSize];
    }
}
