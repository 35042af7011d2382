namespace RadioNet.Results.Pages;

/// <summary>A shaded stretch of a chart's horizontal axis, or a dotted line if it has no length.</summary>
internal sealed record Mark(string Name, double From, double Until)
{
    public bool IsInstant => From == Until;
}
