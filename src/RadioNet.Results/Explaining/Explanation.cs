namespace RadioNet.Results.Explaining;

/// <summary>An answer in words and one table, for a terminal or a page.</summary>
/// <param name="Heading">What is explained.</param>
/// <param name="Lead">The answer.</param>
internal sealed record Explanation(string Heading, string Lead)
{
    public IReadOnlyList<string> Header { get; init; } = [];

    public IReadOnlyList<string[]> Rows { get; init; } = [];

    /// <summary>The row that the answer names, if any.</summary>
    public int NamedRow { get; init; } = -1;

    public Remedy? Remedy { get; init; }

    /// <summary>How to read the table, and what it cannot tell.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];
}
