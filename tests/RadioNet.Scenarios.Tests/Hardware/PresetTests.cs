using RadioNet.Protocols;
using RadioNet.Scenarios.Model;
using static RadioNet.Scenarios.Tests.Loading.SavingTests;

namespace RadioNet.Scenarios.Tests.Hardware;

public sealed class PresetTests : IDisposable
{
    private const string Mote = Given.Line + "radio: {hardware: cc2420}\n";

    /// <summary>Each level exchanges the hardware of the one below, and some of it draws figures or names a file.</summary>
    private const string Fleet = Given.Line + """
        radio: {hardware: parts/mine.yaml, tx_power: -3dBm, timer: {fast: null}}
        classes:
          new: {ids: [1, 2], hardware: nrf52840, battery: 220mAh}
          bare: {ids: [3], hardware: null}
        radios:
          2: {hardware: parts/mine.yaml}
          4: {hardware: cc2420, timer: {fast: 1MHz}}
        """;

    private readonly ScratchFolder _folder = new();

    public PresetTests()
    {
        Directory.CreateDirectory(_folder.PathOf("parts"));
        _folder.Write("parts/mine.yaml", "hardware: board.yaml\nbattery: 2500mAh\nfront_end: {tx_delay: {normal: [0ns, 1ns]}}");
        _folder.Write("parts/board.yaml", "hardware: cc2420\nsensitivity: -90dBm\nclock: {replay: log.txt}");
        _folder.Write("parts/log.txt", "1e-9\n2e-9\n");
    }

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("cc2420", 4_194_304, 18.8)]
    [InlineData("NRF52840", 16e6, 4.6)]
    public void A_preset_makes_a_mote(string name, double fastHertz, double receiveMilliamps)
    {
        var radio = Given.Yaml(Given.Line, $"radio.hardware={name}").Radio;

        Assert.Equal((Phy.Ieee802154Oqpsk, 26, ClockModel.TuningFork), (radio.Phy, radio.Channel, radio.Clock.Model));
        Assert.Equal((32_768, fastHertz), (radio.Timer.Rate?.Hertz, radio.Timer.Fast?.Hertz));
        Assert.NotNull(radio.Crystal);
        Assert.Equal(receiveMilliamps, radio.Consumption.Receive.Milliwatts / radio.Voltage, tolerance: 1e-9);
    }

    [Theory]
    [InlineData("cc2420")]
    [InlineData("nrf52840")]
    public void Noise_loses_one_short_frame_in_a_hundred_at_the_sensitivity(string name)
    {
        var radio = Given.Yaml(Given.Line, $"radio.hardware={name}").Radio;
        var sinr = Math.Pow(10, (radio.Sensitivity.Dbm - (-174 + (10 * Math.Log10(2e6)) + radio.NoiseFigure.Value)) / 10);
        var bitErrors = Enumerable.Range(2, 15).Sum(k => Math.Pow(-1, k) * Choose16(k) * Math.Exp(20 * sinr * (1 - k) / k)) / 30;

        // A noise figure rounded to 0.1 dB moves the loss by up to 13%.
        Assert.Equal(0.01, 1 - Math.Pow(1 - bitErrors, 20 * 8), tolerance: 0.0015);

        static double Choose16(int k) => Enumerable.Range(1, k).Aggregate(1.0, (product, i) => product * (17 - i) / i);
    }

    [Fact]
    public void The_fast_timer_turns_off_from_a_file_and_from_an_option()
    {
        Scenario[] ways =
        [
            Given.Yaml(Given.Line + "radio: {hardware: cc2420, timer: {fast: null}}"),
            Given.Yaml(Mote, "radio.timer.fast=null"),
            Given.Yaml(Mote, "radio.timer={fast: null}").ToBundle().Load(Given.Options),
            Given.WithData(Given.Line + "radio: {hardware: data.txt}", "hardware: nrf52840\ntimer: {fast: null}"),
        ];

        Assert.All(ways, scenario => Assert.Equal(new TimerSettings { Rate = new(32_768) }, scenario.Radio.Timer));
    }

    [Fact]
    public void The_nearest_hardware_goes_under_all_the_users_keys()
    {
        var radios = Load(Fleet).Radios.Select(radio => radio.Settings).ToList();

        Assert.Equal([-100, -90, -95, -95, -90], radios.Select(radio => radio.Sensitivity.Dbm));
        Assert.Equal([220, 220, null, null, 2500], radios.Select(radio => radio.Battery));
        Assert.Equal([null, null, null, 1e6, null], radios.Select(radio => radio.Timer.Fast?.Hertz));
        Assert.Equal([false, true, false, false, true], radios.Select(radio => radio.Clock.Replay is not null));
        Assert.Equal([false, true, false, false, true], radios.Select(radio => radio.FrontEnd.TxDelay != default));
        Assert.Null(radios[2].Crystal);
        Assert.All(radios, radio => Assert.Equal(-3, radio.TxPower.Dbm));
    }

    [Fact]
    public void A_fleet_is_saved_and_bundled_whole_without_its_files()
    {
        var original = Load(Fleet);
        original.SaveTo(_folder.PathOf("saved"));
        Directory.Delete(_folder.PathOf("parts"), recursive: true);

        Assert.Equal(Facts(original), Facts(Given.File(_folder.PathOf("saved/scenario.yaml"))));
        Assert.Equal(Facts(original), Facts(original.ToBundle().Load(Given.Options).ToBundle().Load(Given.Options)));
    }

    [Theory]
    [InlineData(Mote, "radio.hardware=nrf52840")]
    [InlineData(Given.Line, "radio.hardware=cc2420")]
    [InlineData(Fleet, "radio.hardware=nrf52840")]
    [InlineData(Fleet, "radio.mac.access=tsch")]
    [InlineData(Given.Line, "radio.phy=ieee802154-oqpsk")]
    [InlineData(Mote, "radio.phy=ieee80211a")]
    [InlineData(Given.Line, "radio.hardware=dw1000")]
    [InlineData(Given.Line + "radio: {hardware: dw1000}", "radio.uwb.data_rate=110kb/s")]
    [InlineData(Given.Line + "radio: {hardware: dw1000, uwb: {channel: 2}}", "radio.uwb.channel=9")]
    [InlineData(Given.Line + "classes: {a: {share: 0.5, hardware: dw1000}}\nradio: {phy: ieee802154-hrp}", "radio.uwb.channel=1")]
    [InlineData(Mote, "radio.mac.access=tdma")]
    [InlineData(Mote, "sync.protocol=tsch")]
    [InlineData(Mote + "sync: {protocol: tsch}", "sync.protocol=ftsp")]
    [InlineData(Mote + "sync: {protocol: tsch}", "radio.mac.schedule=links")]
    [InlineData(Given.Line + "radio: {hardware: cc2420, mac: {access: tsch}}", "radio.mac.access=csma")]
    public void Defaults_follow_an_override_of_a_bundle(string yaml, string change)
    {
        var expected = Facts(Load(yaml, change));

        Assert.NotEqual(expected, Facts(Load(yaml)));
        Assert.Equal(expected, Facts(Load(yaml).ToBundle().Load(Given.Options with { Overrides = [change] })));
        Assert.Equal(expected, Facts(Load(yaml, change).ToBundle().Load(Given.Options)));
    }

    [Fact]
    public void A_hardware_file_chooses_the_defaults_of_its_mac_and_may_be_a_fragment()
    {
        var radio = Given.WithData(
            Given.Line + "radio: {hardware: data.txt}", "radio: {hardware: cc2420, mac: {access: tsch, schedule: links}}").Radio;

        Assert.Equal((17, 7), (radio.Mac.Slots, radio.Mac.Retries));
    }

    [Theory]
    [InlineData("radio: {hardware: cc2421}", "", 2, "did you mean 'cc2420'")]
    [InlineData("radio: {hardware: gone.yaml}", "", 2, "gone.yaml")]
    [InlineData("radio: {hardware: [cc2420]}", "", 2, "expected cc2420, nrf52840, dw1000 or the name of a YAML file")]
    [InlineData("radio: {hardware: cc2420, timer: {rate: null}}", "", 2, "radio.timer: timer.fast counts between the ticks")]
    [InlineData("classes: {a: {share: 1, hardware: cc2420, carrier: 2.45GHz}}", "", 2, "share one phy")]
    [InlineData("radio: {hardware: data.txt}", "- 1", 1, "this is not hardware")]
    [InlineData("radio: {hardware: data.txt}", "\n\nhardware: data.txt", 3, "cannot include itself")]
    [InlineData("radio: {hardware: data.txt}", "hardware: cc2420\n\nbatery: 1mAh", 3, "did you mean 'battery'")]
    public void Bad_hardware_is_refused_at_its_line(string yaml, string file, int line, string cause) =>
        Given.AssertRefused(() => Given.WithData(Given.Line + yaml, file), line, cause);

    [Theory]
    [InlineData(Mote, "radio.hardware=nrf52840", "keys")]
    [InlineData(Mote, "radios.2.hardware=nrf52840", "keys")]
    [InlineData(Given.Line, "radio.hardware=cc2420", "phy")]
    public void Hardware_that_a_saved_scenario_would_hide_is_refused(string yaml, string change, string hidden)
    {
        Load(yaml).SaveTo(_folder.PathOf("saved"));

        var refusal = Assert.Throws<Core.InputException>(() => Given.File(_folder.PathOf("saved/scenario.yaml"), change));

        Assert.Contains($"override this hardware's {hidden}", refusal.Message);
    }

    [Fact]
    public void A_battery_that_is_lost_with_the_shared_hardware_is_noticed()
    {
        const string mixed = Given.Line + "radio: {hardware: parts/mine.yaml}\nclasses: {old: {ids: [1], hardware: cc2420}}";

        Assert.Contains(Load(mixed).Notices, notice => notice.Contains("loses these keys: battery"));
        Assert.DoesNotContain(Load(mixed, "classes.old.battery=null").Notices, notice => notice.Contains("battery"));
    }

    [Fact]
    public void Powers_are_saved_in_watts_but_bundled_as_stored_sweeps_have_them()
    {
        Load(Mote).SaveTo(_folder.PathOf("saved"));
        var saved = File.ReadAllText(_folder.PathOf("saved/scenario.yaml"));

        Assert.All(["transmit: 52.2mW", "sleep: 60uW", "tx_power: 0dBm"], line => Assert.Contains(line, saved));
        Assert.Contains("tx_power: 3.0102999566398", Load(Mote, "radio.tx_power=2mW").ToBundle().Yaml);
    }

    private Scenario Load(string yaml, params string[] overrides) => Given.File(_folder.Write("scenario.yaml", yaml), overrides);
}
