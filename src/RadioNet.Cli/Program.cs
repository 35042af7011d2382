using System.CommandLine;
using RadioNet.Cli;
using RadioNet.Cli.Commands;
using RadioNet.Cli.Terminal;
using RadioNet.Cluster;
using RadioNet.Core;
using RadioNet.Engine;

var root = new RootCommand("Simulates synchronization, ranging and localization in networks of radios, from IQ samples.")
{
    new InitCommand(),
    new CheckCommand(),
    new RunCommand(),
    new ExplainCommand(),
    new SweepCommand(),
    new CompareCommand(),
    new CoverageCommand(),
    new NodeCommand(),
    new ReproduceCommand(),
    new AnalyzeCommand(),
};
HelpWithExamples.AddTo(root);

var parsed = root.Parse(args);
if (parsed.Errors.Count > 0)
{
    Console.Error.WriteLine($"{string.Join('\n', parsed.Errors.Select(error => error.Message))}\nSee --help.");
    return ExitCode.BadInput;
}

try
{
    // After Ctrl-C a command needs time to write what it has.
    return await parsed.InvokeAsync(new InvocationConfiguration
    {
        Output = StandardOutput.Open(),
        EnableDefaultExceptionHandler = false,
        ProcessTerminationTimeout = TimeSpan.FromMinutes(1),
    });
}
catch (InputException problem)
{
    Console.Error.WriteLine(PlainText.Of(problem.Message));
    return ExitCode.BadInput;
}
catch (ClusterException failure)
{
    Console.Error.WriteLine(PlainText.Of(failure.Message));
    return ExitCode.ClusterFailure;
}
catch (OperationCanceledException)
{
    return ExitCode.Interrupted;
}
catch (SimulationException fault)
{
    Console.Error.WriteLine(PlainText.Of($"{fault.Message}\n{fault.Details}"));
    return ExitCode.Fault;
}
catch (Exception refusal) when (refusal is IOException or UnauthorizedAccessException)
{
    Console.Error.WriteLine(PlainText.Of($"The results could not be written: {refusal.Message}"));
    return ExitCode.Fault;
}
catch (Exception fault)
{
    Console.Error.WriteLine(PlainText.Of($"This is a fault in RadioNet, not in your input: {fault}"));
    return ExitCode.Fault;
}
