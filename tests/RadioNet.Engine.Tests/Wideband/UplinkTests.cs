using RadioNet.World.Observations;

namespace RadioNet.Engine.Tests.Wideband;

public class UplinkTests
{
    private const string Cell = """
        duration: 1.5s
        warmup: 0.5s
        radio: {sample_rate: 30.72MHz}
        radios:
          base: {position: [0, 0, 0], antennas: 4}
          near: {position: [8, 0, 0]}
          mid: {position: [0, 25, 0]}
          far: {position: [-200, 0, 0]}
        channel: {multipath: epa, snr: 20dB}
        sync: {protocol: tr-ts, root: base, interval: 100ms}
        uplink: {base_stations: [base], users_per_slot: 2, interval: 100ms}
        """;

    [Fact]
    public async Task The_reference_scenario_keeps_its_limits()
    {
        var run = await Runs.Reference("uplink").RunAsync();

        Assert.InRange(run["uplink.estimates"], 250, 280);
        Assert.InRange(run["uplink.toa_median_ns"], 0, 3);
        Assert.InRange(run["uplink.cfo_rmse"], 0, 0.001);
    }

    [Fact]
    public async Task Four_users_share_one_slot()
    {
        var run = await Runs.Reference("uplink", "seed=2", "duration=1.5s", "warmup=0.5s", "uplink.users_per_slot=4").RunAsync();

        Assert.Equal(4, run.All<UplinkError>().CountBy(error => error.Time).Last().Value);
        Assert.Equal(40, run["uplink.estimates"]);
        Assert.InRange(run["uplink.toa_median_ns"], 0, 3);
        Assert.InRange(run["uplink.cfo_rmse"], 0, 0.001);
    }

    [Fact]
    public async Task Users_take_turns_and_one_beyond_the_wrap_is_timed_like_the_rest()
    {
        var run = await Runs.Parse(Cell).RunAsync();

        var users = run.All<UplinkError>().Where(error => error.Time.Seconds > 0.5).GroupBy(error => error.User).ToList();
        Assert.Equal([10, 10, 10], users.Select(turns => turns.Count()));

        // A user who ignored its sample grid would be out by 19 ns RMS, and a wrap is 521 ns.
        Assert.All(users, turns => Assert.InRange(turns.Select(error => error.ToaNs).Rms(), 0, 3));
    }

    [Fact]
    public async Task The_published_estimator_fails_on_real_crystals() =>
        Assert.InRange((await Runs.Parse(Cell, "uplink.estimator=jmtmce").RunAsync())["uplink.toa_median_ns"], 10, 1000);

    [Fact]
    public async Task Traffic_keeps_out_of_the_slots()
    {
        var run = await Runs.Parse(Cell, "traffic={rate: 100Hz, size: 1000B}").RunAsync();

        Assert.Equal(30, run["uplink.estimates"]);
        Assert.InRange(run["uplink.cfo_rmse"], 0, 5e-5);
    }

    [Fact]
    public async Task A_user_who_fails_is_counted_as_missed_and_not_estimated()
    {
        var run = await Runs.Parse(Cell, "events=[{at: 0.4s, fail: mid}]").RunAsync();

        Assert.Equal((20, 10, 1), (run["uplink.estimates"], run["uplink.missed"], run["uplink.unheard_users"]));
    }

    [Fact]
    public async Task Rounds_resume_after_the_base_station_restarts()
    {
        var events = "events=[{at: 0.3s, fail: base}, {at: 0.5s, recover: base}]";

        var run = await Runs.Parse(Cell, "duration=2.5s", "warmup=2s", "sync.root=near", events).RunAsync();

        Assert.Equal(15, run["uplink.estimates"]);
    }

    [Fact]
    public async Task Base_stations_that_do_not_hear_each_other_measure_the_same_slots()
    {
        const string Corridor = """
            duration: 2s
            warmup: 1s
            radio: {sample_rate: 30.72MHz}
            radios:
              west: {position: [-18, 0, 0]}
              user: {position: [0, 0, 0]}
              east: {position: [18, 0, 0]}
              beyond: {position: [36, 0, 0]}
            channel: {multipath: none, path_loss: {exponent: 3}}
            sync: {protocol: tr-ts, root: user, interval: 100ms}
            uplink: {base_stations: [west, east], users_per_slot: 1, interval: 100ms}
            """;

        var run = await Runs.Parse(Corridor).RunAsync();

        var links = run.All<UplinkError>().Where(error => error.Time.Seconds > 1 && Math.Abs(error.ToaNs) < 3)
            .CountBy(error => (Station: error.Radio.Index, User: error.User.Index)).ToDictionary();
        Assert.Equal((10, 10, 10), (links[(0, 1)], links[(2, 1)], links[(2, 3)]));
    }

    [Fact]
    public async Task The_fingerprint_is_the_same_on_two_regions()
    {
        var scenario = Runs.Reference("uplink", "duration=0.8s", "warmup=0.4s");

        var (whole, split) = (await scenario.RunAsync(), await scenario.RunAsync(threads: 2, nodes: 2));

        Assert.Equal(16, whole["uplink.estimates"]);
        Assert.Equal(whole.Summary.Fingerprint, split.Summary.Fingerprint);
    }
}
