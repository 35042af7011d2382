using System.Text;

namespace RadioNet.Results.Pages.Svg;

/// <summary>Draws the <see cref="Palette"/>'s markers.</summary>
internal static class Markers
{
    public static void Draw(Canvas canvas, Look look, double x, double y)
    {
        var radius = look.Size * Canvas.Pixel / 2;
        var outline = look.Marker switch
        {
            "square" => Polygon(x, y, 1.3 * radius, corners: 4, turn: 0.25),
            "diamond" => Polygon(x, y, 1.35 * radius, corners: 4, turn: 0),
            "triangle-up" => Polygon(x, y, 1.4 * radius, corners: 3, turn: 0),
            "triangle-down" => Polygon(x, y, 1.4 * radius, corners: 3, turn: 1),
            "star" => Polygon(x, y, 1.5 * radius, corners: 5, turn: 0, stride: 2),
            "x" => Canvas.Segment(x - radius, y - radius, x + radius, y + radius)
                + Canvas.Segment(x - radius, y + radius, x + radius, y - radius),
            "cross" or "cross-thin" => Canvas.Segment(x - (1.3 * radius), y, x + (1.3 * radius), y)
                + Canvas.Segment(x, y - (1.3 * radius), x, y + (1.3 * radius)),
            _ => Circle(x, y, radius),
        };
        if (look.IsOpen || look.Marker is "x" or "cross" or "cross-thin")
        {
            canvas.Stroke(outline, look.Colour, look.IsOpen ? 0.6 : 1);
        }
        else
        {
            canvas.Fill(outline, look.Colour, look.Opacity);
        }
    }

    private static string Circle(double x, double y, double radius)
    {
        var arc = $"A{Canvas.At(radius, radius)} 0 0 0 ";
        return $"M{Canvas.At(x - radius, y)}{arc}{Canvas.At(x + radius, y)}{arc}{Canvas.At(x - radius, y)}Z";
    }

    // The first corner is at the top, turned by so many half turns. Joining every second corner makes a star.
    private static string Polygon(double x, double y, double radius, int corners, double turn, int stride = 1)
    {
        var path = new StringBuilder();
        for (var corner = 0; corner < corners; corner++)
        {
            var angle = Math.PI * (turn + (2.0 * corner * stride / corners));
            path.Append(corner == 0 ? 'M' : 'L');
            path.Append(Canvas.At(x + (radius * Math.Sin(angle)), y - (radius * Math.Cos(angle))));
        }

        return path.Append('Z').ToString();
    }
}
