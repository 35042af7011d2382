using System.Globalization;
using System.Numerics;
using MathNet.Numerics.Statistics;
using RadioNet.Core;
using RadioNet.Signal.Channels;
using RadioNet.Signal.FirstPath;
using RadioNet.Signal.Uwb;

namespace RadioNet.Signal.Tests.Uwb;

public sealed class FirstPathTests
{
    private static readonly HrpFormat Format = Links.FormatOf(64, 128);

    private readonly PreambleAccumulator _accumulator = new(Format);
    private readonly HrpReceiver _receiver = new(Format);
    private readonly RandomSource _random = RandomKey.FromSeed(601).Open();

    // Its noise is taken from the first 16 taps, which end 8 before the chip's first path.
    [Fact]
    public void On_a_DW1000s_responses_the_edge_is_the_chips_first_path_but_for_one_constant()
    {
        var detector = new LeadingEdge();
        List<double> differences = [];
        foreach (var line in File.ReadLines(Repository.Reference("data/uwb-flat/cir.csv")).Skip(1))
        {
            double[] cells = [.. line.Split(',').Skip(4).Select(cell => double.Parse(cell, CultureInfo.InvariantCulture))];
            Complex[] taps = [.. cells.Skip(1).Chunk(2).Select(pair => new Complex(pair[0], pair[1]))];
            var edge = detector.Find(Samples.From(taps), taps.Take(16).Average(tap => tap.Magnitude * tap.Magnitude));
            differences.Add(HrpFormat.SampleRate.TimeOf(edge.Value.Tap - cells[0]).Nanoseconds);
        }

        var constant = differences.Median();
        double[] misses = [.. differences.Select(difference => Math.Abs(difference - constant))];
        TestContext.Current.TestOutputHelper.WriteLine(
            $"constant {constant}, median {misses.Median()}, 90% {misses.Percentile(90)}, worst {misses.Max()}");
        Assert.Equal(230, misses.Length);
        Assert.InRange(misses.Median(), 0, 0.15);
    }

    [Theory]
    [InlineData(-25)]
    [InlineData(-10)]
    [InlineData(30)]
    public void One_path_is_found_without_bias_and_with_its_variance_and_its_SNR(double snrDb)
    {
        var trials = Enumerable.Range(0, 400).Select(_ => Receive([new Ray(0, 1)], snrDb)).ToList();

        // The interpolators leave about 3 ps. The other limits are four standard errors.
        var stated = Math.Sqrt(trials.Average(trial => trial.Found.Variance));
        Assert.Equal(0, trials.Average(trial => trial.Error), 0.003 + (stated / 5));
        Assert.Equal(stated, trials.Select(trial => trial.Error).StandardDeviation(), 0.003 + (0.15 * stated));
        Assert.Equal(snrDb, trials.Select(trial => trial.Found.Snr.Value).Median(), 0.2);
    }

    [Theory]
    [InlineData(-15, 6)]
    [InlineData(-30, 60)]
    [InlineData(-10, 240)]
    public void A_weak_first_path_is_found_ahead_of_a_strong_echo(double firstDb, double echoNs)
    {
        var errors = Enumerable.Range(0, 50)
            .Select(_ => Receive([new Ray(0, Math.Pow(10, firstDb / 20)), new Ray(echoNs * 1e-9, _random.Phasor())], 10).Error);

        Assert.All(errors, error => Assert.InRange(error, -0.3, 0.3));
    }

    [Fact]
    public void Noise_alone_has_no_first_path()
    {
        for (var trial = 0; trial < 500; trial++)
        {
            _accumulator.Begin(Links.LockOn(Format, 0));
            Noise.Add(_accumulator.Taps, 1, RandomKey.FromSeed(trial));
            Assert.Null(_receiver.Find(_accumulator.Taps));
        }
    }

    [Fact]
    public void The_estimators_of_802_11a_find_the_first_path_in_the_channel_where_the_stamp_misses_it()
    {
        var estimator = FirstPathEstimators.Create("esprit", new Frequency(499.2e6));
        var (error, _) = Receive([new Ray(0, 0.5), new Ray(1.5e-9, 1)], 20);

        var refined = estimator.Estimate(_receiver.Channel(), HrpReceiver.ChannelNoise);

        Assert.InRange(error, 0.3, 1.5);
        Assert.Equal(0, error + ((refined.Samples - 8) * HrpFormat.SamplesPerChip), 0.1);
    }

    // Rife and Boorstyn's bound for a tone in noise is 6 / (SNR · N · (N² - 1)).
    [Theory]
    [InlineData(16, 10)]
    [InlineData(128, 5)]
    [InlineData(1024, 30)]
    public void The_carrier_is_measured_near_its_bound_and_states_its_variance(int symbols, double symbolSnrDb)
    {
        var format = Links.FormatOf(64, symbols);
        var accumulator = new PreambleAccumulator(format);
        var snr = new Decibels(symbolSnrDb).Ratio;
        List<(double Error, double Variance)> trials = [];
        for (var trial = 0; trial < 800; trial++)
        {
            var arrival = Links.Arriving(0, _random.Uniform(-60, 60));
            var track = CarrierTrack.Of(accumulator.SymbolsOf(arrival, snr / format.SymbolLength, RandomKey.FromSeed(trial)));
            var turn = Math.Tau * arrival.Cfo.Hertz * format.SymbolLength * arrival.RateRatio / HrpFormat.SampleRate.Hertz;
            trials.Add((track.RadiansPerSymbol - turn, track.Variance));
        }

        var actual = trials.Average(trial => trial.Error * trial.Error);
        Assert.InRange(actual / (6 / (snr * symbols * ((symbols * symbols) - 1))), 0.9, 1.35);
        Assert.InRange(actual / trials.Average(trial => trial.Variance), 0.8, 1.3);
    }

    private (double Error, HrpReception Found) Receive(Ray[] rays, double snrDb)
    {
        var index = _random.Uniform(32, 64);
        _accumulator.Begin(Links.LockOn(Format, 0));
        _accumulator.Add(rays, Links.Arriving(index, 0, snrDb));
        Noise.Add(_accumulator.Taps, 1, RandomKey.FromSeed((long)(index * 1e9)));
        var found = _receiver.Find(_accumulator.Taps).Value;
        return (found.Tap - index, found);
    }
}
