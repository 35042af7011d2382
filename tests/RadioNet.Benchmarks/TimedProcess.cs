using System.Diagnostics;

namespace RadioNet.Benchmarks;

/// <summary>What a whole process cost, from its start to its exit.</summary>
internal sealed record TimedProcess(double WallSeconds, double CpuSeconds, double PeakMegabytes, string Output)
{
    // An exited process no longer tells its processor time or memory, so they are read while it runs. A reading takes processor
    // time from a process that uses every core, so they are as far apart as 1% of the time so far.
    private const int ReadingsPerElapsed = 100;

    private static readonly TimeSpan ShortestGap = TimeSpan.FromMilliseconds(25);

    public static TimedProcess Run(string folder, string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments) { WorkingDirectory = folder, RedirectStandardOutput = true };
        foreach (var name in start.Environment.Keys.Where(name => name.StartsWith("OTEL_", StringComparison.Ordinal)).ToList())
        {
            start.Environment.Remove(name);
        }

        var elapsed = Stopwatch.StartNew();
        using var process = Process.Start(start);
        var (output, cpu, peak) = (process.StandardOutput.ReadToEndAsync(), 0.0, 0L);
        while (!process.WaitForExit(ShortestGap + (elapsed.Elapsed / ReadingsPerElapsed)))
        {
            try
            {
                process.Refresh();
                (cpu, peak) = (process.TotalProcessorTime.TotalSeconds, Math.Max(peak, process.PeakWorkingSet64));
            }
            catch (Exception gone) when (gone is InvalidOperationException or System.ComponentModel.Win32Exception)
            {
                // It has just exited, and the last reading stands.
            }
        }

        return process.ExitCode == 0
            ? new TimedProcess(elapsed.Elapsed.TotalSeconds, cpu, peak / 1048576.0, output.Result)
            : throw new InvalidOperationException($"{program} {string.Join(' ', arguments)} exited with {process.ExitCode}.");
    }
}
