namespace RadioNet.Scenarios;

/// <summary>Sizes past which input is refused, before it can exhaust time or memory. The manual states each.</summary>
internal static class Limits
{
    /// <summary>With all its fragments.</summary>
    public const int ScenarioBytes = 8 << 20;

    /// <summary>A file counts each time that it is included.</summary>
    public const int Fragments = 100;

    public const int IncludeDepth = 8;

    /// <summary>Of any other file, both as stored and as unpacked.</summary>
    public const int FileBytes = 64 << 20;

    public const int TableCells = 10_000_000;

    public const int TableColumns = 20_000;

    public const int CellLength = 100_000;

    /// <summary>Of the files in its archive, and of its sheets.</summary>
    public const int WorkbookParts = 10_000;

    /// <summary>Rows times columns, empty or not, of the sheets that are read.</summary>
    public const int WorkbookArea = 50_000_000;

    /// <summary>The memory asked for in reading an .xls file, whose size inside cannot be seen beforehand.</summary>
    public const int OldWorkbookMemory = 512 << 20;

    /// <summary>Excel's own limit.</summary>
    public const int SheetRows = 1 << 20;

    public const int Nesting = 32;

    /// <summary>The values that YAML aliases may stand for, in all.</summary>
    public const int AliasedValues = 2_000_000;

    public const int Radios = 2_000_000;

    public const int Classes = 1000;

    /// <summary>In one file.</summary>
    public const int Walls = 100_000;

    public const int IdLength = 200;

    /// <summary>Leaves room for coordinates in UTM.</summary>
    public const double CoordinateMetres = 1e7;

    public const int Waypoints = 5_000_000;

    public const double MetresPerSecond = 10_000;

    public const double RunSeconds = 100 * 86_400;

    /// <summary>Of one file. A wrong file has a problem on every line, and the first few tell the story.</summary>
    public const int ProblemsShown = 50;
}
