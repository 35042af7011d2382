using System.Text;
using RadioNet.Results.Files;
using RadioNet.Results.Pages.Svg;

namespace RadioNet.Results.Pages;

/// <summary>
/// The folder "figures" beside a page: an SVG and a CSV for each chart, and index.csv with their titles and captions.
/// Give it to the <see cref="HtmlPage"/>, which adds its charts.
/// </summary>
internal sealed class FigureFolder
{
    public const string Name = "figures";

    private const string Index = "index";
    private const int LongestStem = 60;

    // Windows takes these for devices, whatever follows the first dot.
    private static readonly string[] Devices = ["con", "prn", "aux", "nul"];

    private readonly Func<string, string> _pathOf;
    private readonly HashSet<string> _stems = [Index];
    private string? _indexPath;

    private FigureFolder(Func<string, string> pathOf) => _pathOf = pathOf;

    /// <summary>In the folder of a run, which lists its files and deals with an earlier run's.</summary>
    public static FigureFolder In(ResultFolder folder) => new(name => folder.Reserve($"{Name}/{name}"));

    /// <summary>In any other folder. The figures that an earlier index.csv lists there are deleted, and no other file.</summary>
    public static FigureFolder Replacing(string parent)
    {
        var folder = Path.Combine(parent, Name);
        var index = Path.Combine(folder, Index + ".csv");
        if (File.Exists(index) && File.ReadAllLines(index) is ["figure,title,caption", .. var rows])
        {
            foreach (var stem in rows.Select(row => row.Split(',')[0]).Where(stem => stem.All(IsSafe)).Append(Index))
            {
                File.Delete(Path.Combine(folder, stem + ".svg"));
                File.Delete(Path.Combine(folder, stem + ".csv"));
            }
        }

        return new FigureFolder(name => Path.Combine(Directory.CreateDirectory(folder).FullName, name));
    }

    /// <summary>Writes a chart's files.</summary>
    /// <returns>Their path from the page, without the extension. It needs no escaping.</returns>
    public string Add(Chart chart)
    {
        var wanted = StemOf(chart.Name ?? chart.Title);
        var stem = wanted;
        for (var copy = 2; !_stems.Add(stem); copy++)
        {
            stem = $"{wanted}-{copy}";
        }

        // It is listed first, so that even after a kill the next writer knows it for ours.
        List(stem, chart);
        File.WriteAllText(_pathOf(stem + ".svg"), SvgFigure.Of(chart));
        using var table = new CsvFile(_pathOf(stem + ".csv"), header: null);
        ChartTable.Write(chart, table);
        return $"{Name}/{stem}";
    }

    /// <summary>A name of the user's as a <see cref="Chart.Name"/> that no other gets, whichever others there are.</summary>
    /// <returns>"custom-gain" for "custom.gain", but "custom-gain-" and eight hex digits for "custom.Gain".</returns>
    public static string NameFor(string dotted)
    {
        if (StemOf(dotted) == dotted.Replace('.', '-') && !dotted.Contains('-'))
        {
            return dotted;
        }

        var hash = System.IO.Hashing.XxHash32.Hash(Encoding.UTF8.GetBytes(dotted));
        return $"{dotted[..Math.Min(dotted.Length, LongestStem - 12)]}-{Convert.ToHexStringLower(hash)}";
    }

    private static bool IsSafe(char letter) => letter is (>= 'a' and <= 'z') or (>= '0' and <= '9') or '_' or '-';

    // No capitals, which some file systems ignore, and no dots, which LaTeX takes for the start of the extension.
    private static string StemOf(string name)
    {
        var stem = new StringBuilder();
        foreach (var letter in name.ToLowerInvariant())
        {
            if (letter != '-' && IsSafe(letter))
            {
                stem.Append(letter);
            }
            else if (stem.Length > 0 && stem[^1] != '-')
            {
                stem.Append('-');
            }
        }

        var text = stem.ToString(0, Math.Min(stem.Length, LongestStem)).TrimEnd('-');
        var isDevice = Array.IndexOf(Devices, text) >= 0 || (text.Length == 4 && text[..3] is "com" or "lpt");
        return text == "" ? "figure" : isDevice ? "figure-" + text : text;
    }

    private void List(string stem, Chart chart)
    {
        var header = _indexPath is null ? "figure,title,caption" : null;
        _indexPath ??= _pathOf(Index + ".csv");
        using var index = new CsvFile(new StreamWriter(_indexPath, append: header is null) { NewLine = "\n" }, header);
        index.Text(stem).Text(Lettering.Printable(chart.Title)).Text(Lettering.Printable(chart.Caption).Trim()).EndRow();
    }
}
