using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using RadioNet.Results.Pages;
using RadioNet.Results.Pages.Svg;

namespace RadioNet.Results.Tests.Pages;

public sealed class SvgFigureTests
{
    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    [Fact]
    public void Any_text_stays_text_in_valid_XML()
    {
        const string Typed = "<b>&\"a_{x}\u0001\ud800\uffff]]>";
        const string Shown = "<b>&\"a_{x}\ufffd\ufffd\ufffd]]>";
        var series = new Series(Typed, [0], [2]) { Panel = Typed };
        var chart = new Chart(Typed, new(Typed) { Categories = [Typed] }, new(Typed), [series])
        {
            Caption = Typed,
            LegendTitle = "Legend",
            PanelKeys = [Typed],
        };

        var svg = Draw(chart);

        // The title, the caption, two axes, the category, the series, the panel and its key.
        Assert.Equal(8, svg.Descendants().Count(element => !element.HasElements && element.Value == Shown));
        Assert.Equal("9cm", (string?)svg.Attribute("width"));
    }

    [Fact]
    public void A_point_is_drawn_where_the_labels_of_its_axes_say()
    {
        var svg = Draw(new Chart("", new("x"), Axis.Log("y"), [new Series("", [20, 50, 80], [1, Math.Sqrt(1000), 1000])]));

        var line = NumbersOf(svg.Descendants(Svg + "g").Single().Elements().Single());
        double Label(string text, string coordinate) =>
            (double)svg.Elements(Svg + "text").Single(label => label.Value == text).Attribute(coordinate)!;
        Assert.Equal((Label("40", "x") + Label("60", "x")) / 2, line[2], 0.02);

        // The square root of 1000 is halfway between 10 and 100. A label's baseline lies a little under its tick.
        Assert.Equal(Label("100", "y") - Label("1", "y"), (line[3] - line[1]) * 2 / 1.5, 0.05);
        Assert.InRange(((Label("10", "y") + Label("100", "y")) / 2) - line[3], 2, 4);
    }

    [Fact]
    public void A_long_legend_stands_above_the_plot_and_its_series_differ_in_grey_too()
    {
        var series = Enumerable.Range(0, 20)
            .Select(index => new Series($"series {index} " + new string('w', 3 * index), [0, 1], [index, index]));
        var chart = new Chart("", new("x"), new("y"), [.. series]);

        var svg = Draw(chart);

        var plotTop = NumbersOf(svg.Element(Svg + "clipPath")!.Elements().Single())[1];
        var names = svg.Elements(Svg + "text").Where(text => text.Value.StartsWith("series", StringComparison.Ordinal)).ToList();
        Assert.Equal(20, names.Count);
        Assert.All(names, name => Assert.InRange((double)name.Attribute("y")!, 0, plotTop));
        Assert.Equal(20, Look.Of(chart).DistinctBy(look => (look.Marker, look.Dash)).Count());
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(5, 5)]
    [InlineData(-3, -3)]
    [InlineData(1e9, 1e9 + 10)]
    [InlineData(1e-320, 1e-310)]
    [InlineData(1e-290, 1e290)]
    [InlineData(-1e299, 1e299)]
    [InlineData(double.MinValue, double.MaxValue)]
    [InlineData(double.NaN, double.PositiveInfinity)]
    public void Any_values_give_finite_coordinates(double one, double other)
    {
        var series = new Series("s", [one, other], [one, other]) { Low = [one, one], High = [other, other] };
        foreach (var axis in new[] { new Axis("a"), Axis.Log("a") })
        {
            Assert.DoesNotMatch("NaN|∞|Infinity", SvgFigure.Of(new Chart("", axis, axis, [series])));
        }

        Assert.DoesNotMatch("NaN|∞|Infinity", SvgFigure.Of(new Chart("", new("a"), new("a"), [series]) { IsPlan = true }));
    }

    [Fact]
    public void Labels_give_a_scale_say_their_values_and_never_overprint()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 2000; trial++)
        {
            var low = Math.Pow(10, (24 * random.NextDouble()) - 14);
            var high = low * Math.Pow(10, Math.Pow(10, (3 * random.NextDouble()) - 2));
            var scale = new Scale(new Axis("", IsLogarithmic: trial % 2 == 0), trial % 4 == 1 ? -low : low, high);

            var ticks = Ticks.Of(scale, 200, Lettering.WidthOf);

            Assert.InRange(ticks.Count, 2, 8);
            Assert.All(ticks, tick => Assert.Equal(tick.Value, Read(tick), 1e-9 * high));
            Assert.All(ticks.Zip(ticks.Skip(1)), pair => Assert.True(
                200 * (scale.ShareOf(pair.Second.Value) - scale.ShareOf(pair.First.Value))
                    >= (Lettering.WidthOf(pair.First) + Lettering.WidthOf(pair.Second)) / 2));
        }

        static double Read(Tick tick) => double.Parse(
            (tick.Exponent == "" ? tick.Text : $"{(tick.Text == "10" ? "1" : tick.Text[..^3])}e{tick.Exponent}")
                .Replace('−', '-'),
            CultureInfo.InvariantCulture);
    }

    private static XElement Draw(Chart chart) => XDocument.Parse(SvgFigure.Of(chart)).Root!;

    private static double[] NumbersOf(XElement path) =>
    [
        .. Regex.Matches((string)path.Attribute("d")!, "-?[0-9.]+")
            .Select(number => double.Parse(number.Value, CultureInfo.InvariantCulture)),
    ];
}
