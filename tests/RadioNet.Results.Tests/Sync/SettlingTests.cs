using RadioNet.Core;
using RadioNet.Protocols;
using RadioNet.Results.Sync;
using RadioNet.World;

namespace RadioNet.Results.Tests.Sync;

/// <summary>Made-up networks of a root and four radios, probed once a second.</summary>
public class SettlingTests
{
    // 1 + 1000 exp(-t / 5) falls to 3 at t = 5 ln 500 = 31.07.
    [Fact]
    public void A_decaying_error_settles_within_three_times_its_floor() =>
        Assert.Equal(32, Of(100, time => 1 + (1000 * Math.Exp(-time / 5.0))).Seconds());

    [Fact]
    public void A_calm_start_does_not_count_if_a_spike_soon_follows() =>
        Assert.Equal(9, Of(100, time => time == 8 ? 500 : 1).Seconds());

    [Theory]
    [InlineData(40, 500)]
    [InlineData(8, 5)]
    public void A_late_or_small_spike_is_no_start_up(int at, double errorNs) =>
        Assert.Equal(1, Of(100, time => time == at ? errorNs : 1).Seconds());

    [Theory]
    [InlineData(10, 40)]
    [InlineData(22, 88)]
    [InlineData(30, double.NaN)]
    public void It_waits_for_the_last_radio(int secondsPerRadio, double expected) =>
        Assert.Equal(expected, Of(100, _ => 1, followers: time => Math.Min(4, time / secondsPerRadio)).Seconds());

    [Fact]
    public void A_radio_that_is_cut_off_for_good_is_not_waited_for() =>
        Assert.Equal(3, Of(100, _ => 1, followers: time => Math.Min(3, time)).Seconds());

    [Fact]
    public void A_root_that_nobody_follows_has_not_settled() => Assert.Equal(double.NaN, Of(100, _ => 1, _ => 0).Seconds());

    [Fact]
    public void A_long_run_keeps_few_probes_and_still_resolves_its_start()
    {
        var settling = Of(200_000, time => time < 7 ? 500 : 1);

        // Stretches grow by at least 1%, so there are at most 100 + ln(2,000) / ln(1.01) = 864.
        Assert.Equal(7, settling.Seconds());
        Assert.InRange(settling.Stretches, 100, 864);
    }

    private static Settling Of(int seconds, Func<int, double> errorNs, Func<int, int>? followers = null)
    {
        var root = new RadioAddress(0);
        var settling = new Settling(Duration.FromSeconds(1));
        for (var time = 1; time <= seconds; time++)
        {
            var radios = new RadioSync[5];
            Array.Fill(radios, new RadioSync(RadioStatus.Unsynchronized, RadioAddress.Nobody, 0, double.NaN));
            Array.Fill(radios, new RadioSync(RadioStatus.Synchronized, root, 1, errorNs(time)), 1, followers?.Invoke(time) ?? 4);
            radios[0] = radios[0] with { Status = RadioStatus.Root };
            settling.Add(new SyncSnapshot(TrueTime.Start + Duration.FromSeconds(time), root, radios));
        }

        return settling;
    }
}
