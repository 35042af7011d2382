using System.Net;
using System.Net.Sockets;
using static RadioNet.Benchmarks.Bench;

namespace RadioNet.Benchmarks;

/// <summary>
/// The wall time of the built tool with <c>--otlp</c> over its time without, start-up and the last export included.
/// </summary>
/// <remarks>The collector is a stub that accepts everything, because a real one would compete for the same cores.</remarks>
internal static class TelemetryBenchmark
{
    public static void Run()
    {
        using var bench = new Bench();
        var address = $"http://127.0.0.1:{FreePort()}/";
        using var collector = new HttpListener { Prefixes = { address } };
        collector.Start();
        var received = Task.Run(() => Drain(collector));

        foreach (var (side, radios) in new[] { (32, "1,024"), (100, "10,000") })
        {
            var (without, with) = InTurn(() => bench.Run(side, 60), () => bench.Run(side, 60, "--otlp", address));
            var (plain, exported) = (Median(without, run => run.Cost.WallSeconds), Median(with, run => run.Cost.WallSeconds));
            Console.WriteLine($"{radios} radios: {plain:0.00} s plain and {exported:0.00} s with telemetry, "
                + $"a ratio of {exported / plain:0.000} (limit 1.10)");
        }

        collector.Stop();
        Console.WriteLine($"The collector took {received.Result / 1e6:0.0} MB.");
    }

    private static long Drain(HttpListener collector)
    {
        long bytes = 0;
        try
        {
            while (true)
            {
                var export = collector.GetContext();
                using var body = new MemoryStream();
                export.Request.InputStream.CopyTo(body);
                bytes += body.Length;
                export.Response.Close();
            }
        }
        catch (Exception) when (!collector.IsListening)
        {
            return bytes;
        }
    }

    private static int FreePort()
    {
        using var probe = new TcpListener(IPAddress.Loopback, 0);
        probe.Start();
        return ((IPEndPoint)probe.LocalEndpoint).Port;
    }
}
