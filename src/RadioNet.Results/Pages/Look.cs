namespace RadioNet.Results.Pages;

/// <summary>How a series is drawn. Sizes are in a page's pixels.</summary>
/// <param name="Colour">As #RRGGBB.</param>
/// <param name="Marker">One of <see cref="Palette.Marker"/>.</param>
/// <param name="Dash">"solid", or one of <see cref="Palette.Dash"/>.</param>
internal sealed record Look(string Colour, string Marker = "circle", string Dash = "solid")
{
    private const int MostPlainPoints = 100;

    public double Size { get; init; } = 7;

    public double LineWidth { get; init; } = 2;

    public double Opacity { get; init; } = 1;

    /// <summary>Whether the markers are outlines, so that what lies under them shows.</summary>
    public bool IsOpen { get; init; }

    /// <summary>That of each series. They differ in colour, marker and dash, but a name looks the same in every panel.</summary>
    public static Look[] Of(Chart chart)
    {
        var looks = new Look[chart.Series.Count];
        var byName = new Dictionary<string, Look>();
        var hasPanels = chart.Panels().Count > 1;
        int measured = 0, theories = 0;
        for (var index = 0; index < looks.Length; index++)
        {
            var series = chart.Series[index];
            looks[index] = series.Look
                ?? (hasPanels ? byName.GetValueOrDefault(series.Name) : null)
                ?? (series.Style == SeriesStyle.Theory
                    ? new Look(Palette.Ink, Dash: Palette.Dash(theories++))
                    : Numbered(measured++, series));
            byName[series.Name] = looks[index];
        }

        return looks;
    }

    private static Look Numbered(int index, Series series)
    {
        var look = new Look(Palette.Colour(index), Palette.Marker(index), index % 5 == 0 ? "solid" : Palette.Dash(index % 5 - 1));

        // Many points at full size would hide their own density, and whatever lies under them.
        return series.X.Count <= MostPlainPoints ? look
            : series.Style == SeriesStyle.Points ? look with { Size = 5, Opacity = 0.45 }
            : look with { LineWidth = 1.4 };
    }
}
