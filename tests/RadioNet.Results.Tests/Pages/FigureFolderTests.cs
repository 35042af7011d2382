using RadioNet.Results.Files;
using RadioNet.Results.Pages;

namespace RadioNet.Results.Tests.Pages;

public sealed class FigureFolderTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    [Fact]
    public void The_table_has_the_points_that_are_drawn_and_nothing_for_a_spreadsheet_to_run()
    {
        var series = new Series("=1+1", [1, 2, 3, 4, 5, 6], [0.1, 0, double.NaN, 1.0 / 3, 7, -1]);

        FigureFolder.Replacing(_folder.Root).Add(new Chart("A", new("@time (s)"), Axis.Log("Error, RMS (m)"), [series]));

        Assert.Equal(
            ["series,'@time (s),\"Error, RMS (m)\"", "'=1+1,1,0.1", "'=1+1,,", "'=1+1,4,0.3333333333333333", "'=1+1,5,7"],
            File.ReadAllLines(_folder.PathOf("figures/a.csv")));
    }

    [Fact]
    public void Any_titles_give_safe_and_distinct_names_that_a_run_lists_as_its_own()
    {
        using var run = new ResultFolder(_folder.Root);
        var figures = FigureFolder.In(run);
        string[] titles = ["../../Up: \\ \"it\"", "up it", "index", "NUL", "时间", "", new('x', 500)];

        var stems = Array.ConvertAll(titles, title => figures.Add(Named(title)));

        Assert.Equal(
            ["up-it", "up-it-2", "index-2", "figure-nul", "figure", "figure-2", new('x', 60)],
            stems.Select(stem => stem["figures/".Length..]));
        Assert.Equal(
            Present().Select(name => "figures/" + name), run.Files.Where(name => name != ResultFolder.SummaryName));
    }

    [Fact]
    public void A_metric_keeps_its_file_whichever_others_there_are()
    {
        string[] metrics = ["custom.gain", "custom.Gain", $"custom.{new('a', 63)}1", $"custom.{new('a', 63)}2"];
        List<string> Stems(IEnumerable<string> names)
        {
            var figures = FigureFolder.Replacing(_folder.Root);
            return [.. names.Select(name => figures.Add(Named("") with { Name = FigureFolder.NameFor(name) }))];
        }

        Assert.Equal(Stems(metrics), Stems(metrics.Reverse()).AsEnumerable().Reverse());
        Assert.Equal("figures/custom-gain", Stems(metrics)[0]);
    }

    [Fact]
    public void Earlier_figures_go_and_the_users_files_stay()
    {
        FigureFolder.Replacing(_folder.Root).Add(Named("old") with { Caption = "a\nmine,b" });
        File.WriteAllText(_folder.PathOf("figures/mine.svg"), "");
        File.WriteAllText(_folder.PathOf("sweep.csv"), "");
        File.AppendAllText(_folder.PathOf("figures/index.csv"), "../sweep,,\n");

        FigureFolder.Replacing(_folder.Root).Add(Named("new"));

        Assert.Equal(["index.csv", "mine.svg", "new.csv", "new.svg"], Present());
        Assert.True(File.Exists(_folder.PathOf("sweep.csv")));
    }

    public void Dispose() => _folder.Dispose();

    private static Chart Named(string title) => new(title, new("x"), new("y"), [new Series("s", [1], [2])]);

    private IEnumerable<string> Present() =>
        Directory.GetFiles(_folder.PathOf("figures")).Select(path => Path.GetFileName(path)).Order(StringComparer.Ordinal);
}
