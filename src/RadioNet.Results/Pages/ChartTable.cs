using RadioNet.Results.Files;

namespace RadioNet.Results.Pages;

/// <summary>The numbers that a chart draws, a row for each point. A row without numbers is a gap in a line.</summary>
internal static class ChartTable
{
    public static void Write(Chart chart, CsvFile file)
    {
        var hasPanels = chart.Series.Any(series => series.Panel != "");
        var hasIntervals = chart.Series.Any(series => series.Low is not null);
        var hasNotes = chart.Series.Any(series => series.Notes is not null && series.Style != SeriesStyle.Bars);
        var y = chart.Y.Title == "" ? "y" : chart.Y.Title;
        Texts(hasPanels, [.. chart.PanelKeys.DefaultIfEmpty("panel")]);
        Texts(true, chart.LegendTitle == "" ? "series" : chart.LegendTitle, chart.X.Title == "" ? "x" : chart.X.Title, y);
        Texts(hasIntervals, $"low: {y}", $"high: {y}");
        Texts(hasNotes, "note");
        file.EndRow();
        foreach (var series in chart.Series)
        {
            for (var point = 0; point < series.X.Count; point++)
            {
                var isShown = chart.Shows(series, point);
                if (isShown || IsGap(chart, series, point))
                {
                    WriteRow(series, point, isShown);
                }
            }
        }

        void WriteRow(Series series, int point, bool isShown)
        {
            Texts(hasPanels, chart.PanelKeys.Count > 1 ? series.Panel.Split('\n') : [series.Panel]);
            file.Text(series.Name);
            Cell(file, chart.X, isShown ? series.X[point] : double.NaN);
            Cell(file, chart.Y, isShown ? series.Y[point] : double.NaN);
            if (hasIntervals)
            {
                var hasInterval = isShown && series.HasInterval(point);
                file.Number(hasInterval ? series.Low![point] : null).Number(hasInterval ? series.High![point] : null);
            }

            Texts(hasNotes, series.Notes?[point] ?? "");
            file.EndRow();
        }

        void Texts(bool areWanted, params ReadOnlySpan<string> texts)
        {
            foreach (var text in areWanted ? texts : [])
            {
                file.Text(text);
            }
        }
    }

    // The first of the points that are missing between two pieces of a line.
    private static bool IsGap(Chart chart, Series series, int point)
    {
        if (series.Style is SeriesStyle.Points or SeriesStyle.Bars || !chart.Shows(series, point - 1))
        {
            return false;
        }

        while (point < series.X.Count && !chart.Shows(series, point))
        {
            point++;
        }

        return point < series.X.Count;
    }

    private static void Cell(CsvFile file, Axis axis, double value)
    {
        if (axis.Categories is { } names && axis.Takes(value))
        {
            file.Text(names[(int)value]);
        }
        else
        {
            file.Number(value);
        }
    }
}
