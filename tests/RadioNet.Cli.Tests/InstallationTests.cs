using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace RadioNet.Cli.Tests;

public sealed class InstallationTests : IDisposable
{
    private const string ToolManifest = "tools/net10.0/any/RadioNet.Cli.deps.json";

    private const string Consumer = """
        using RadioNet.Engine;
        using RadioNet.Scenarios;

        var summary = await Simulation.RunAsync(Scenario.Parse("{duration: 5s, layout: {line: {count: 3, spacing: 10m}}}"));
        Console.WriteLine($"{summary["sync.synchronized"]} synchronized");
        """;

    private readonly ScratchFolder _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public async Task A_fresh_clone_runs_packs_installs_and_serves_a_new_project_as_the_README_says()
    {
        Assert.SkipUnless(Path.Exists(Repository.PathOf(".git")), "This copy is not a git checkout.");
        var (clone, tools) = (_scratch.PathOf("clone"), _scratch.PathOf("tools"));
        var elsewhere = Directory.CreateDirectory(_scratch.PathOf("elsewhere")).FullName;
        (await Tool.RunInAsync(_scratch.Root, "git", "clone", "--quiet", new Uri(Repository.Root).AbsoluteUri, clone)).Expect(0);

        // The analyzers have seen this code, a build server would outlive the test, and the user's own tools stay as they are.
        // Both configurations are optimized alike, so packing may take what the first command has built.
        (string, string)[] environment =
        [
            ("RunAnalyzers", "false"),
            ("PackRelease", "false"),
            ("MSBUILDDISABLENODEREUSE", "1"),
            ("PATH", $"{tools}:{Environment.GetEnvironmentVariable("PATH")}"),
        ];
        var (run, install) = (Manual.ScriptsOf("README.md")[0], Manual.ScriptsOf("README.md")[2].Split('\n'));
        var built = (await Manual.RunAsync(run, clone, environment)).Output;
        Assert.Contains("synchronized 30", built);
        await Manual.RunAsync(string.Join('\n', install[..2]).Replace("--global", $"--tool-path '{tools}'"), clone, environment);
        var installed = (await Manual.RunAsync(string.Join('\n', install[2..]), elsewhere, environment)).Output;
        Assert.Contains("synchronized 30", installed);

        // The installed tool starts on precompiled code, and the built one does not.
        Assert.Contains(Assert.Single(Regex.Matches(built, @"fingerprint +\w+")).Value, installed);

        var tutorial = Directory.CreateDirectory(_scratch.PathOf("my own")).FullName;
        var followed = await Manual.RunAsync(Manual.ScriptsOf("docs/own-protocol.md")[0], tutorial, environment);
        Assert.Contains("protocol relay   root 1   synchronized 6", followed.Output);
        Assert.Matches(@"Failed: +0, Passed: +1,", followed.Output);
        Assert.Contains(tools, File.ReadAllText(Path.Combine(tutorial, "Directory.Build.props")));

        var feed = Path.Combine(clone, "artifacts", "packages");
        using (var package = ZipFile.OpenRead(Directory.GetFiles(feed, "RadioNet.Signal.*.nupkg").Single()))
        {
            Assert.NotNull(package.GetEntry("lib/net10.0/RadioNet.Signal.xml"));
        }

        var packages = Directory.GetFiles(feed, "*.nupkg");
        Assert.All(packages, CheckPage);
        var tool = packages.Single(path => Regex.IsMatch(Path.GetFileName(path), @"^radionet\.\d"));
        CheckNotices(tool);
        if (RuntimeInformation.RuntimeIdentifier == "linux-x64")
        {
            Assert.Contains("runtimes/linux-x64/lib/net10.0/RadioNet.World.dll", TextOf(tool, ToolManifest));
        }

        // Our packages go to a folder of the test's own, lest an older build of the same version be taken from the cache.
        var version = typeof(Engine.Simulation).Assembly.GetName().Version.ToString(3);
        _scratch.Write("elsewhere/Program.cs", Consumer);
        _scratch.Write("elsewhere/consumer.csproj", $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>Exe</OutputType>
                <TargetFramework>net10.0</TargetFramework>
                <ImplicitUsings>enable</ImplicitUsings>
                <NuGetAudit>false</NuGetAudit>
                <RestoreAdditionalProjectSources>{feed}</RestoreAdditionalProjectSources>
                <RestorePackagesPath>{_scratch.PathOf("cache")}</RestorePackagesPath>
              </PropertyGroup>
              <ItemGroup>
                <PackageReference Include="RadioNet.Engine" Version="{version}" />
              </ItemGroup>
            </Project>
            """);
        Assert.Contains("3 synchronized", (await Manual.RunAsync("dotnet run", elsewhere, environment)).Output);
    }

    private static string TextOf(string packagePath, string name)
    {
        using var package = ZipFile.OpenRead(packagePath);
        using var reader = new StreamReader(Assert.Single(package.Entries, entry => entry.FullName == name).Open());
        return reader.ReadToEnd();
    }

    private static void CheckPage(string package)
    {
        Assert.DoesNotMatch(@"\]\(|\]:|<img|<a |://", TextOf(package, "README.md"));
        Assert.Contains(Consumer, TextOf(package, "README.md"));
        Assert.Equal(File.ReadAllText(Repository.PathOf("LICENSE")), TextOf(package, "LICENSE"));
        Assert.NotEmpty(TextOf(package, "THIRD-PARTY-NOTICES.txt"));
    }

    private static void CheckNotices(string tool)
    {
        var notices = TextOf(tool, "THIRD-PARTY-NOTICES.txt");
        var targets = JsonNode.Parse(TextOf(tool, ToolManifest))["targets"].AsObject();
        var shipped = targets.Single().Value.AsObject()
            .Where(library => !library.Key.StartsWith("RadioNet", StringComparison.OrdinalIgnoreCase))
            .Where(library => library.Value.AsObject().Any(part => part.Key is "runtime" or "runtimeTargets" or "native"))
            .Select(library => library.Key.Replace('/', ' '))
            .ToList();

        Assert.NotEmpty(shipped);
        Assert.All(shipped, library => Assert.Matches($@"\n{Regex.Escape(library)}\n(    .*\n)+?    .*: text \d", notices));
        Assert.Matches(@"plotly\.js v[\d.]+\s+\* Copyright", notices);
        Assert.All(
            ["Permission is hereby granted", "END OF TERMS AND CONDITIONS", "Redistributions in binary form"],
            terms => Assert.Contains(terms, notices));
    }
}
