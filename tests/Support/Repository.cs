namespace RadioNet.Tests;

/// <summary>Finds the checkout's files, and the reference data that may lie beside it.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot();

    public static string PathOf(string relative) => Path.Combine(Root, relative);

    /// <summary>The acceptance scenarios that need no public data.</summary>
    public static string[] Scenarios => Directory.GetFiles(PathOf("tests/Scenarios"), "*.yaml");

    /// <summary>An acceptance scenario. One that is laid out on public data lies with that data.</summary>
    public static string Scenario(string name) =>
        name is "intel-lab" or "locate" ? Reference($"scenarios/{name}.yaml") : PathOf($"tests/Scenarios/{name}.yaml");

    /// <summary>A file of the reference data, which is not ours to ship. Skips the test where it is absent.</summary>
    public static string Reference(string relative)
    {
        var path = Path.GetFullPath(Path.Combine(Root, "..", "shared", relative));
        Assert.SkipUnless(Path.Exists(path), $"The reference data is not beside the checkout: {path}");
        return path;
    }

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "RadioNet.sln")))
        {
            folder = folder.Parent ?? throw new InvalidOperationException("The tests run from inside the checkout.");
        }

        return folder.FullName;
    }
}
