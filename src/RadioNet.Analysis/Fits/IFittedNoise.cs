namespace RadioNet.Analysis.Fits;

/// <summary>What the terminal and a page show of a fit, whether to a clock's log or to stamps.</summary>
internal interface IFittedNoise
{
    /// <summary>The fitted figures, below a header.</summary>
    string[][] Table { get; }

    AllanComparison Comparison { get; }

    /// <summary>Where the model or its simulation differs from the data.</summary>
    IReadOnlyList<string> Warnings { get; }

    void WriteFragment(TextWriter writer);
}
