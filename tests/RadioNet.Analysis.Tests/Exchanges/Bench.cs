using RadioNet.Core;
using RadioNet.Protocols;
using RadioNet.World;
using RadioNet.World.Clocks;

namespace RadioNet.Analysis.Tests.Exchanges;

/// <summary>Pairs of the simulator's oscillators that range to each other, as DW1000s would log it.</summary>
internal sealed record Bench
{
    public const double Metres = 7.5, SkewPpm = 3;
    public const string Header = "link,poll_tx,poll_rx,resp_tx,resp_rx,final_tx,final_rx";

    private const decimal TicksPerPicosecond = 0.0638976m;

    public int Seed { get; init; } = 601;

    public int Links { get; init; } = 1;

    public int Exchanges { get; init; } = 40;

    public double Interval { get; init; } = 1;

    public double FirstReply { get; init; } = 0.15;

    public double SecondReply { get; init; } = 0.2;

    public FrequencyNoise Noise { get; init; }

    public double JitterSeconds { get; init; }

    /// <summary>The deviation of the units' ageing, a year.</summary>
    public double AgeingPpm { get; init; }

    /// <summary>The link and six stamps of each exchange, in ticks that do not wrap.</summary>
    public List<long[]> Rows() => [.. Enumerable.Range(0, Links).SelectMany(Link)];

    public static string Text(IEnumerable<long[]> rows, int stamps = 6, Func<long, string> cell = null) => string.Join('\n', rows
        .Select(row => $"{row[0]}," + string.Join(',', row[1..(stamps + 1)].Select(cell ?? (stamp => $"{stamp % (1L << 40)}"))))
        .Prepend(string.Join(',', Header.Split(',')[..(stamps + 1)])));

    private IEnumerable<long[]> Link(int link)
    {
        var key = RandomKey.FromSeed(Seed).With(link);
        var (random, wander) = (key.With("bench").Open(), new Wander(Noise));
        Func<double, long> Counter(string name, double skewPpm)
        {
            var clock = new Oscillator(key.With(name), Skew.FromPpm(skewPpm), wander, Skew.FromPpm(AgeingPpm * random.Normal()));
            var start = (long)random.Uniform(0, 1L << 40);
            return seconds => start
                + (long)Math.Round(
                    clock.At(TrueTime.Start + Duration.FromSeconds(seconds)).Counted.Picoseconds * TicksPerPicosecond);
        }

        var (initiator, responder) = (Counter("initiator", -1), Counter("responder", SkewPpm - 1));
        double Arrival(double sent) => sent + (Metres / 299_702_547) + (JitterSeconds * random.Normal());
        for (var exchange = 0; exchange < Exchanges; exchange++)
        {
            var poll = (exchange + 1 + random.Uniform(0, 0.002)) * Interval;
            var (response, final) = (poll + FirstReply, poll + FirstReply + SecondReply);
            yield return
            [
                link, initiator(poll), responder(Arrival(poll)), responder(response), initiator(Arrival(response)),
                initiator(final),
                responder(Arrival(final)),
            ];
        }
    }
}
