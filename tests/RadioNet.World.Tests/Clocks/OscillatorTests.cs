using CsCheck;
using RadioNet.Core;
using RadioNet.Protocols;
using RadioNet.Signal.Stability;
using RadioNet.World.Clocks;
using static RadioNet.World.Tests.Sites;

namespace RadioNet.World.Tests.Clocks;

public class OscillatorTests
{
    private static readonly Wander Tcxo = new(new FrequencyNoise(2e-19, 7e-21, 2e-20));

    [Theory]
    [InlineData(1e-12, 0, 0)]
    [InlineData(0, 1e-14, 0)]
    [InlineData(0, 0, 1e-16)]
    [InlineData(2e-19, 7e-21, 2e-20)]
    [InlineData(2e-25, 7e-25, 6e-25)]
    public void Wander_has_the_Allan_deviation_of_its_spectrum(double white, double flicker, double randomWalk)
    {
        var wander = new Wander(new FrequencyNoise(white, flicker, randomWalk));
        foreach (var tau in new[] { 0.013, 0.3, 1, 17, 1000 })
        {
            // IEEE Std 1139, table B.2. 8,000 steps of τ leave a standard error of about 1%.
            var theory = Math.Sqrt(
                (white / (2 * tau)) + (2 * Math.Log(2) * flicker) + (2 * Math.PI * Math.PI / 3 * randomWalk * tau));
            var phase = Enumerable.Range(0, 8000)
                .Select(step => wander.At(RandomKey.FromSeed(7), At(step * tau)).Seconds)
                .ToArray();

            Assert.Equal(1, ClockStability.FromPhase(phase, Duration.FromSeconds(tau)).At(1).OverlappingAllan / theory, 0.04);
        }
    }

    [Fact]
    public void A_scenarios_tcxo_has_the_data_sheets_deviation_at_one_second()
    {
        var counter = Parse("{radios: {a: {position: [0, 0], clock: {model: tcxo}}}}").CounterOf(First);
        var phase = Enumerable.Range(0, 8000)
            .Select(second => (counter.At(At(second)).Local.SinceZero - At(second).SinceStart).Seconds)
            .ToArray();

        Assert.Equal(4.9e-10, ClockStability.FromPhase(phase, Duration.FromSeconds(1)).At(1).OverlappingAllan, 0.2e-10);
    }

    [Fact]
    public void The_wanders_skew_is_the_slope_of_its_time() => Assert.All(Enumerable.Range(1, 50), step =>
    {
        // A microsecond is short against the finest knots, 67 µs apart. The skew itself is about 4e-8.
        var (clock, now, half) = (RandomKey.FromSeed(step), At(step * 0.37), Duration.FromMicroseconds(0.5));
        var slope = (Tcxo.At(clock, now + half).Seconds - Tcxo.At(clock, now - half).Seconds) / 1e-6;

        Assert.Equal(slope, Tcxo.At(clock, now).Skew, 2e-9);
    });

    [Fact]
    public void Extra_reads_change_nothing()
    {
        static Oscillator Build() => new(RandomKey.FromSeed(1), Skew.FromPpm(3), Tcxo);
        var (idle, busy) = (Build(), Build());
        foreach (var second in Enumerable.Range(0, 1000).Reverse())
        {
            busy.At(At(second * 0.37));
        }

        Assert.Equal(idle.At(At(123.456)), busy.At(At(123.456)));
    }

    [Fact]
    public void Time_never_runs_backward_from_local_to_true_and_back() =>
        Gen.Select(Gen.Long[0, 100 * 86_400_000_000_000_000], Gen.Double[-0.01, 0.01], Gen.Long).Sample(
            (picoseconds, skew, seed) =>
            {
                var oscillator = new Oscillator(RandomKey.FromSeed(seed), new Skew(skew), Tcxo);
                var time = new TrueTime(picoseconds);
                var counted = oscillator.At(time).Counted;
                var nextTick = oscillator.WhenCounted(counted + new Duration(1));

                Assert.True(oscillator.At(time + new Duration(1)).Counted >= counted);
                Assert.True(nextTick > time);
                Assert.True(oscillator.At(nextTick).Counted > counted);
                Assert.InRange((nextTick - time).Picoseconds, 1, 32);
            },
            seed: "0000000radio",
            iter: 3000,
            threads: 1);

    [Fact]
    public void Skew_is_the_slope_of_the_time_counted()
    {
        var oscillator = new Oscillator(
            RandomKey.FromSeed(2), Skew.FromPpm(-17), new Wander(new FrequencyNoise(0, 0, 1e-12)), Skew.FromPpm(500));
        var slope = ((oscillator.At(At(5000.001)).Counted - oscillator.At(At(4999.999)).Counted).Seconds / 0.002) - 1;

        Assert.Equal(slope, oscillator.At(At(5000)).Skew.Fraction, 2e-7);
        Assert.Equal(Duration.Zero, oscillator.At(TrueTime.Start).Counted);
    }

    [Fact]
    public void A_tuning_fork_loses_what_its_parabola_says_over_a_ramp()
    {
        var ramp = new Scenarios.Model.TimeSeries([0, 1000], [25, 45]);
        var curve = Crystal.TemperatureCurveOf(new() { Model = Scenarios.Model.ClockModel.TuningFork });
        var trace = new SkewTrace(new PowerIntegrals(ramp, curve.Reference), curve);

        // ∫ -0.034 ppm (0.02 t)² dt, and then the last temperature is held.
        Assert.Equal(-0.034e-6 * 0.0004 * Math.Pow(400, 3) / 3, trace.At(At(400)).Seconds, 1e-15);
        Assert.Equal((-0.034e-6 * 0.0004 * 1e9 / 3) - (13.6e-6 * 500), trace.At(At(1500)).Seconds, 1e-15);
    }

    [Fact]
    public void Ageing_gains_half_its_rate_times_the_time_squared()
    {
        var counter = Parse("{radios: {a: {position: [0, 0], clock: {model: ideal, skew: 0ppm, offset: 0s, ageing: 3.6525ppm}}}}")
            .CounterOf(First);

        // 0.01 ppm a day, for ten days.
        Assert.Equal(0.05e-6 * 864_000, (counter.At(At(864_000)).Local.SinceZero - At(864_000).SinceStart).Seconds, 1e-11);
    }

    [Fact]
    public void A_replayed_log_shows_the_measured_oscillators_stability()
    {
        var log = Repository.Reference("data/oscillators/ocxo_frequency.txt").Replace('\\', '/');
        var site = Parse(
            "{radios: {a: {position: [0, 0]}}}",
            $"radio.clock={{model: ideal, skew: 0ppm, replay: {{file: '{log}', nominal: 10MHz}}}}");
        var phase = Enumerable.Range(0, 19_000)
            .Select(second => (site.CounterOf(First).At(At(second)).Local.SinceZero - At(second).SinceStart).Seconds);
        var measured = File.ReadLines(log).Where(line => !line.StartsWith('#')).Take(19_000)
            .Select(line => (double.Parse(line, System.Globalization.CultureInfo.InvariantCulture) / 1e7) - 1);

        var second = Duration.FromSeconds(1);
        var ratio = ClockStability.FromPhase([.. phase], second).At(256).OverlappingAllan
            / ClockStability.FromFrequency([.. measured], second).At(256).OverlappingAllan;
        Assert.Equal(1, ratio, 0.01);
    }

    [Fact]
    public void A_restart_zeroes_the_counter_and_a_jump_steps_it()
    {
        var counter = Parse("""
            radios: {a: {position: [0, 0], clock: {model: ideal, skew: 0ppm, offset: 7s}}}
            events: [{at: 2s, jump: a, by: -3s}, {at: 4s, fail: a}, {at: 6s, recover: a}]
            """).CounterOf(First);

        Assert.Equal([8, 7, 1], new[] { 1, 3, 7 }.Select(second => counter.At(At(second)).Local.SinceZero.Seconds));
    }

    [Theory]
    [InlineData(20e6)]
    [InlineData(30.72e6)]
    [InlineData(2640e6)]
    public void The_sample_grid_is_exact_at_any_reading(double hertz) =>
        Gen.Long[-1_000_000_000_000, 8_000_000_000_000_000_000].Sample(
            picoseconds =>
            {
                var next = SampleGrid.Next(new LocalTime(new Duration(picoseconds)), new Frequency(hertz));
                var samples = (decimal)next.SinceZero.Picoseconds / 1e12m * (decimal)hertz;

                Assert.InRange(Math.Abs(samples - Math.Round(samples)) / (decimal)hertz * 1e12m, 0, 0.51m);
                Assert.InRange(next.SinceZero.Picoseconds - picoseconds, -2, 1e12 / hertz);
            },
            seed: "0000000radio",
            iter: 1000,
            threads: 1);
}
