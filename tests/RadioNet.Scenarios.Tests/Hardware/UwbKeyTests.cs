namespace RadioNet.Scenarios.Tests.Hardware;

public sealed class UwbKeyTests
{
    private const string Uwb = Given.Line + "radio:\n  hardware: dw1000\n";

    [Theory]
    [InlineData("radio.uwb.channel=2", 3993.6e6, -93)]
    [InlineData("radio.uwb.data_rate=850 kbps", 6489.6e6, -102)]
    [InlineData("radio.uwb.data_rate=6.8Mb/s", 6489.6e6, -93)]
    [InlineData("radio.carrier=7GHz", 7e9, -93)]
    public void The_carrier_follows_the_channel_and_the_sensitivity_the_rate(string change, double hertz, double dbm)
    {
        var radio = Given.Yaml(Uwb, change).Radios[0].Settings;

        Assert.Equal((hertz, dbm), (radio.Carrier.Hertz, radio.Sensitivity.Dbm));
    }

    [Fact]
    public void An_option_can_change_the_channel_of_a_saved_scenario()
    {
        using var folder = new ScratchFolder();
        Given.Yaml(Uwb, "radio.uwb.channel=2").SaveTo(folder.PathOf("saved"));

        var changed = Given.File(folder.PathOf("saved/scenario.yaml"), "radio.uwb.channel=1");

        Assert.Equal(3494.4e6, changed.Radio.Carrier.Hertz);
        Assert.Contains(changed.Notices, notice => notice.Contains("takes the place of radio.carrier"));
    }

    [Theory]
    [InlineData("  uwb: {channel: 4}", "use 1, 2, 3, 5 or 9")]
    [InlineData("  uwb: {prf: 32MHz}", "use 16MHz or 64MHz")]
    [InlineData("  uwb: {data_rate: 2Mb/s}", "use 110kb/s, 850kb/s or 6.81Mb/s")]
    [InlineData("  uwb: {preamble: 8}", "outside the limits")]
    [InlineData("  uwb: {preamble: {uniform: [64, 128]}}", "cannot be drawn")]
    [InlineData("  sample_rate: 500MHz", "samples at 998.4MHz")]
    [InlineData("  channel: 11", "set radio.uwb.channel")]
    [InlineData("  timestamp: {bias: [{from: -60dBm, to: -90dBm, errors: [1cm]}]}", "two errors or more")]
    [InlineData("  timestamp: {bias: [{from: -60dBm, to: -60dBm, errors: [1cm, 2cm]}]}", "two different powers")]
    [InlineData("  timer: {rate: 32768Hz}", "sends_on_ticks needs")]
    [InlineData("  timer: {fast: 200000000.5Hz}", "in whole hertz")]
    [InlineData("radios: {2: {uwb: {preamble: 64}}}", "share one uwb")]
    [InlineData("traffic: {size: 200B}", "at most 116B")]
    public void What_the_radio_cannot_do_is_refused_at_its_line(string yaml, string cause) =>
        Given.AssertRefused(() => Given.Yaml(Uwb + yaml), 4, cause);

    [Fact]
    public void Another_PHY_has_no_frame_format() =>
        Given.AssertRefused(() => Given.Yaml(Given.Line + "radio: {uwb: {channel: 2}}"), 2, "to be ieee802154-hrp");
}
