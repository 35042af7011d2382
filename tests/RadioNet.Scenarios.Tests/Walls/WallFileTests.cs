using System.Text;
using RadioNet.Core;
using RadioNet.Scenarios.Walls;

namespace RadioNet.Scenarios.Tests.Walls;

public class WallFileTests
{
    private const string FromFile = Given.Line + "channel: {walls: data.txt}";
    private const string InDegrees = """{"type": "LineString", "crs": "EPSG:4326", "coordinates": [[7, 45], [7, 45.001]]}""";

    [Theory]
    [InlineData("x1,y1,x2,y2\n5,-1,5,2.5\n")]
    [InlineData("5 -1 5 2.5\n")]
    [InlineData("Name;End X (cm);End Y (cm);Start X (cm);Start Y (cm)\nhall;500;250,0;500;-100\n")]
    [InlineData("""{"type": "LineString", "coordinates": [[5, -1, 3], [5.000, 2.500, 3]]}""")]
    public void A_wall_is_read_in_any_form(string data) => Assert.Equal(
        new Wall(new(5, -1), new(5, 2.5)) { Loss = new(5) }, Assert.Single(Given.WithData(FromFile, data).Channel.Walls));

    [Fact]
    public void The_scenario_fills_empty_cells_and_the_file_travels_with_it()
    {
        var scenario = Given.WithData(
            Given.Line + "channel: {walls: {file: data.txt, material: brick, thickness: 12cm}}",
            "x1,y1,x2,y2,thickness_mm,material,loss\n5,-1,5,1,,,\n15,-1,15,1,200,Concrete,9\n");

        Assert.Equal(
            [(0.12, 3.91, null), (0.2, 5.24, 9)],
            scenario.Channel.Walls.Select(wall => (wall.Thickness.Value.Metres, wall.Permittivity, wall.Loss?.Value)));
        Assert.Equal(scenario.Channel.Walls, scenario.ToBundle().Load(Given.Options).Channel.Walls);
    }

    [Fact]
    public void Two_rooms_share_the_wall_between_them()
    {
        var scenario = Given.WithData(FromFile, """
            {"type": "FeatureCollection", "features": [{"type": "Feature", "properties": {"loss": "3 dB"}, "geometry":
              {"type": "MultiPolygon", "coordinates":
                [[[[0, -1], [5, -1], [5, 1], [0, 1], [0, -1]]], [[[5, -1], [9, -1], [9, 1], [5, 1]]]]}}]}
            """);

        Assert.Equal(Enumerable.Repeat(3.0, 7), scenario.Channel.Walls.Select(wall => wall.Loss.Value.Value));
        Assert.Contains(scenario.Notices, notice => notice.Contains("passed over 1 wall with the same ends"));
    }

    [Theory]
    [InlineData("""{"type": "LineString", "coordinates": [[7.001, 45], [7, 45.001]]}""")]
    [InlineData("lat1,lon1,lat2,lon2\n45,7.0010,45.0010,7\n")]
    public void Degrees_land_on_the_layouts_plane(string walls)
    {
        var files = new Dictionary<string, byte[]>
        {
            ["site"] = "id,lon,lat\na,7,45\nb,7.0010,45\nc,7,45.0010\n"u8.ToArray(),
            ["plan"] = Encoding.UTF8.GetBytes(walls),
        };
        var scenario = new ScenarioBundle("{layout: site, channel: {walls: plan}}", files).Load(Given.Options);

        var wall = Assert.Single(scenario.Channel.Walls);
        Assert.Equal((scenario.Radios[1].Position, scenario.Radios[2].Position), (wall.From, wall.To));
    }

    [Theory]
    [InlineData("x1,y1,x2,y2\n5000,1000,5000,3000\n", "all outside the radios' area")]
    [InlineData("x1,y1,x2,y2\n7.0001,45.0001,7.0002,45.0003\n", "look like degrees")]
    public void Walls_in_other_units_are_noticed(string data, string notice) =>
        Assert.Contains(Given.WithData(FromFile, data).Notices, given => given.Contains(notice));

    [Theory]
    [InlineData("x1,y1,x2\n1,2,3\n", 1, "no column is named y2")]
    [InlineData("1,0,0,5,5\n", 1, "needs a header")]
    [InlineData("x1,y1,x2,y2,material\n0,0,1,1,brick\n", 2, "needs a thickness")]
    [InlineData("x1,y1,x2,y2,thickness\n0,0,1,1,0.2\n", 2, "needs a material or a permittivity")]
    [InlineData("x1,y1,x2,y2,thickness\n0,0,1,1,200\n", 2, "200 m is not from 0 to 10 m")]
    [InlineData("x1,y1,x2,y2,material\n0,0,1,1,concret\n", 2, "concrete")]
    [InlineData("""{"type": "Point", "coordinates": [1, 2]}""", null, "no lines or polygons")]
    [InlineData("""{"type": "Polygon", "coordinates": [[1, 2], [3, 4]]}""", 1, "expected a position")]
    [InlineData(InDegrees, 1, "placed on the globe, and the layout is not")]
    public void A_bad_file_is_refused_by_line(string data, int? line, string cause) =>
        Given.AssertRefused(() => Given.WithData(FromFile, data), line, cause);

    [Theory]
    [InlineData("channel: {walls: {file: data.txt, from: [0, 0]}}", "not both")]
    [InlineData("channel: {ground: {}}", "is at z = 0 m, and must be above the ground")]
    [InlineData("channel: {ground: {level: -1m}, links: data.txt}", "measured links have the ground's reflection")]
    public void A_channel_that_makes_no_sense_is_refused(string yaml, string cause) =>
        Given.AssertRefused(
            () => Given.WithData(Given.Line + yaml, "src,dst,gain\n1,2,-50\n2,3,-50\n3,4,-50\n4,5,-50\n"), 2, cause);
}
