using RadioNet.World.Surveys;

namespace RadioNet.Engine.Tests.Uwb;

public class WallWarningTests
{
    [Theory]
    [InlineData("from: [0, -5], to: [0, 5]", 1)]
    [InlineData("from: [0, 5], to: [0, -5]", 1)]
    [InlineData("from: [-4, -3], to: [4, 3]", 1)]
    [InlineData("from: [-0.01, -5], to: [-0.01, 5]", 0)]
    [InlineData("from: [0, 1], to: [0, 5]", 0)]
    public void A_radio_on_a_walls_line_is_warned_of(string ends, int warnings)
    {
        var scenario = Runs.Parse(
            "radios: {a: {position: [0, 0]}, b: {position: [5, 0]}}",
            $"channel.walls=[{{{ends}, thickness: 20cm, material: brick}}]");

        Assert.Equal(warnings, WallWarnings.Of(scenario).Count());
    }
}
