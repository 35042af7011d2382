using System.ComponentModel;
using System.Diagnostics;
using System.Net;

namespace RadioNet.Cluster.Coordinating;

/// <summary>
/// How to start a worker that ends when its standard input closes. The coordinator's address is added at the end.
/// </summary>
internal sealed record WorkerCommand(string Program, IReadOnlyList<string> Arguments);

/// <summary>Worker processes on this machine. This process holds their standard input, so they end however it does.</summary>
internal sealed class LocalWorkers : IAsyncDisposable
{
    private readonly List<Process> _processes = [];

    public LocalWorkers(int count, WorkerCommand command, IPEndPoint coordinator)
    {
        var start = new ProcessStartInfo(command.Program, [.. command.Arguments, coordinator.ToString()])
        {
            RedirectStandardInput = true,
            RedirectStandardError = true,
        };
        try
        {
            while (_processes.Count < count)
            {
                _processes.Add(Process.Start(start)!);
            }
        }
        catch (Win32Exception refusal)
        {
            _processes.ForEach(process => process.Kill());
            throw new ClusterException($"A local worker could not be started: {refusal.Message}");
        }

        Exits = _processes.ToDictionary(process => process.Id, DescribeExitAsync);
    }

    /// <summary>By process id, how each ended, in words that read on from its name.</summary>
    public IReadOnlyDictionary<int, Task<string>> Exits { get; }

    // A worker writes no files, so there is nothing for it to finish.
    public async ValueTask DisposeAsync()
    {
        _processes.ForEach(process => process.Kill());
        await Task.WhenAll(Exits.Values);
        _processes.ForEach(process => process.Dispose());
    }

    private static async Task<string> DescribeExitAsync(Process process)
    {
        // Reading a pipe holds a thread, which must not be one that the heartbeats need.
        var said = await Task.Factory
            .StartNew(
                process.StandardError.ReadToEnd, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default)
            ;
        await process.WaitForExitAsync();
        return $"exited with code {process.ExitCode}{(string.IsNullOrWhiteSpace(said) ? "" : $": {said.Trim()}")}";
    }
}
