using RadioNet.Core;
using RadioNet.Scenarios.Model;

namespace RadioNet.World.Propagation;

/// <summary>What obstructs all paths of a link: walls with no thickness, and something unnamed on a share of the links.</summary>
internal sealed class Obstacles(ChannelSettings channel)
{
    private readonly WallIndex _walls = new(channel.Walls.Where(wall => wall.Thickness is null));
    private readonly ObstructionSettings _settings = channel.Obstruction;

    public bool AreAbsent => _walls.IsEmpty && _settings.Share == 0;

    /// <summary>The extra loss of a link, and how much longer all its paths are.</summary>
    public (Decibels Loss, Length Detour) On(RandomKey link, Point one, Point other)
    {
        var random = link.With("obstruction").Open();
        var obstructed = random.Uniform() < _settings.Share;
        var loss = obstructed ? _settings.Loss.Value : 0;
        foreach (var number in _walls.Between(one, other))
        {
            obstructed = true;
            loss += _walls[number].Loss!.Value.Value;
        }

        return (new Decibels(loss), new Length(obstructed ? _settings.Detour.Metres * random.Exponential() : 0));
    }
}
