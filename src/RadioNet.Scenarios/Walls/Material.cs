namespace RadioNet.Scenarios.Walls;

/// <summary>What a wall can be made of. <see cref="MaterialConstants"/> has the figures.</summary>
internal enum Material
{
    Concrete,
    Brick,
    Plasterboard,
    Wood,
    Glass,
    Metal,
}
