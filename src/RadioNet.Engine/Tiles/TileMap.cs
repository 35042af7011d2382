using MemoryPack;
using RadioNet.Protocols;

namespace RadioNet.Engine.Tiles;

/// <summary>Which tile holds each radio, and which node each tile. A radio stays in its tile, wherever it moves.</summary>
/// <param name="Tiles">By address.</param>
/// <param name="Nodes">By tile. A node's tiles have consecutive numbers, and close numbers lie close together.</param>
[MemoryPackable]
internal sealed partial record TileMap(int[] Tiles, int[] Nodes)
{
    public const int MostNodes = 64;

    [MemoryPackIgnore]
    public int NodeCount => Nodes[^1] + 1;

    public int NodeOf(RadioAddress radio) => Nodes[Tiles[radio.Index]];
}
