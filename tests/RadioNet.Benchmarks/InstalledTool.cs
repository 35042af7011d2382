namespace RadioNet.Benchmarks;

/// <summary>Packs and installs the tool as a user would, into a temporary folder.</summary>
internal static class InstalledTool
{
    private static readonly string Command = OperatingSystem.IsWindows() ? "radionet.exe" : "radionet";

    /// <summary>The checkout that the benchmarks were built in.</summary>
    public static string Checkout => Git(AppContext.BaseDirectory, "rev-parse", "--show-toplevel");

    /// <summary>Gives the command's path.</summary>
    /// <param name="source">A commit, a folder that the tool is already installed in, or null for the checkout as it is.</param>
    /// <param name="folder">Where to build and install.</param>
    public static string Of(string source, string folder)
    {
        if (source is not null && File.Exists(Path.Combine(source, Command)))
        {
            return Path.GetFullPath(Path.Combine(source, Command));
        }

        var tree = Checkout;
        Directory.CreateDirectory(folder);
        if (source is not null)
        {
            var commit = Git(tree, "rev-parse", "--verify", "--end-of-options", $"{source}^{{commit}}");
            TimedProcess.Run(folder, "git", "clone", "--quiet", "--no-checkout", "--shared", tree, "source");
            tree = Path.Combine(folder, "source");
            Git(tree, "checkout", "--quiet", commit);
        }

        Console.WriteLine($"Building {source ?? "the checkout"}");
        var packages = Path.Combine(folder, "packages");
        TimedProcess.Run(tree, "dotnet", "pack", "src/RadioNet.Cli", "--output", packages, "-p:RunAnalyzers=false");
        TimedProcess.Run(folder, "dotnet", "tool", "install", "radionet", "--tool-path", "tool", "--source", packages);
        return Path.Combine(folder, "tool", Command);
    }

    private static string Git(string folder, params string[] arguments) =>
        TimedProcess.Run(folder, "git", arguments).Output.Trim();
}
