using System.CommandLine;
using RadioNet.Core;
using RadioNet.Results.Coverage;
using RadioNet.Scenarios;
using RadioNet.Scenarios.Binding;
using RadioNet.Scenarios.Units;
using RadioNet.World.Propagation;

namespace RadioNet.Cli.Commands;

/// <summary>The options that say what <c>radionet coverage</c> maps and places.</summary>
internal sealed class CoverageArguments
{
    private const double ShortestMetres = 1e-3;

    private readonly Option<string> _area = new("--area")
    {
        Description = "Two opposite corners in metres, such as 0,0,40,30. By default the floor plan, or the radios and walls.",
        HelpName = "X,Y,X,Y",
    };

    private readonly QuantityOption _step = new("--step", Dimension.Length)
    {
        Description = "The distance between points. By default 1m, unless the area is very small or very large.",
    };

    private readonly QuantityOption _height = new("--height", Dimension.Length)
    {
        Description = "The tags' height. By default localization.height, or that of the scenario's tags.",
    };

    private readonly Option<string> _tag = new("--tag")
    {
        Description = "The radio whose hardware the tags have. By default the first that is no anchor.",
        HelpName = "ID",
    };

    private readonly CountOption _place = new("--place", 200, "Proposes places for so many anchors, and writes their scenario.");

    private readonly Option<bool> _keep = new("--keep")
    {
        Description = "With --place, leaves the scenario's anchors where they are, and adds to them.",
    };

    private readonly Option<string> _anchorHeight = new("--anchor-height")
    {
        Description = "With --place, the anchors' height, or the lowest and highest: 0.5m,4m. By default as in the scenario.",
        HelpName = "LENGTH[,LENGTH]",
    };

    private readonly CountOption _trials = new(
        "--trials", 100_000, "How many links are tried on the signal chain to learn their errors. More make the map surer.");

    public CoverageArguments(Command command)
    {
        Option[] options = [_area, _step, _height, _tag, _place, _keep, _anchorHeight, _trials];
        Array.ForEach(options, command.Add);
    }

    /// <exception cref="InputException">An option is wrong.</exception>
    public CoverageOptions OptionsIn(ParseResult parsed)
    {
        var options = new CoverageOptions
        {
            Area = AreaIn(parsed),
            Step = _step.Read(parsed, metres => Within(metres, ShortestMetres)),
            Height = _height.Read(parsed, metres => Within(metres, -Limits.CoordinateMetres)),
            Tag = parsed.GetValue(_tag),
            Place = _place.CountIn(parsed),
            KeepsAnchors = parsed.GetValue(_keep),
            AnchorHeights = AnchorHeightsIn(parsed),
            Trials = _trials.CountIn(parsed),
        };
        return options is { Place: null } and ({ KeepsAnchors: true } or { AnchorHeights: not null })
            ? throw new InputException(options.KeepsAnchors ? _keep.Name : _anchorHeight.Name, null, "this needs --place")
            : options;
    }

    private static Length Within(double metres, double least) =>
        metres >= least && metres <= Limits.CoordinateMetres ? new Length(metres) : throw new OverflowException();

    private static double[]? CoordinatesIn(ParseResult parsed, Option<string> option)
    {
        try
        {
            return parsed.GetValue(option)?.Split(',', StringSplitOptions.TrimEntries).Select(PointShape.Metres).ToArray();
        }
        catch (FormatException refusal)
        {
            throw new InputException(option.Name, null, refusal.Message);
        }
    }

    private Extent? AreaIn(ParseResult parsed) => CoordinatesIn(parsed, _area) switch
    {
        null => null,
        [var x, var y, var otherX, var otherY] when Math.Min(Math.Abs(x - otherX), Math.Abs(y - otherY)) >= ShortestMetres =>
            Extent.Of(new Point(x, y)).With(Extent.Of(new Point(otherX, otherY))),
        _ => throw new InputException(_area.Name, null, "give two opposite corners of a rectangle, as in 0,0,40,30"),
    };

    private HeightRange? AnchorHeightsIn(ParseResult parsed) => CoordinatesIn(parsed, _anchorHeight) switch
    {
        null => null,
        { Length: <= 2 } heights => new HeightRange(heights.Min(), heights.Max()),
        _ => throw new InputException(_anchorHeight.Name, null, "give one height, or the lowest and the highest, as in 0.5m,4m"),
    };
}
