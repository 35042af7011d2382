using RadioNet.Scenarios.Links;
using RadioNet.Scenarios.Tables;
using RadioNet.Scenarios.Yaml;

namespace RadioNet.Scenarios.Layouts;

/// <summary>What a layout file gives.</summary>
internal sealed record Layout(IReadOnlyList<Site> Sites)
{
    /// <summary>The file itself, if it is a table of links. The sites then have no positions.</summary>
    public LinkTable? Links { get; init; }

    /// <summary>Of a Cooja simulation.</summary>
    public CoojaMedium? Medium { get; init; }

    /// <summary>How the layout's coordinates became metres.</summary>
    public LayoutFrame Frame { get; init; } = LayoutFrame.Metres;

    public static Layout Of(LinkTable links) =>
        new([.. links.Ids.Select(id => new Site(id, default) { LacksPosition = true })]) { Links = links };
}

/// <summary>A layout file's rows, and what it says besides them.</summary>
internal sealed record LayoutTable(Table Table)
{
    public bool IsGeoJson { get; init; }

    /// <summary>The name that the file gives its coordinate system.</summary>
    public Scalar? System { get; init; }

    public CoojaMedium? Medium { get; init; }
}
