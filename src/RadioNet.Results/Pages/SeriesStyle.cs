namespace RadioNet.Results.Pages;

internal enum SeriesStyle
{
    /// <summary>Measured points, joined.</summary>
    Measured,

    /// <summary>A line alone, for many points.</summary>
    Curve,

    /// <summary>Points alone.</summary>
    Points,

    /// <summary>A broken dark line, for a bound or a closed form.</summary>
    Theory,

    /// <summary>Bars from zero to X, in the rows that the vertical axis's <see cref="Axis.Categories"/> name.</summary>
    Bars,
}
