using RadioNet.World.Surveys;

namespace RadioNet.World.Tests.Surveys;

public class SlotWarningTests
{
    // The root has 11 children, and a slot holds about three replies.
    private const string Room = """
        layout: {ring: {count: 12, radius: 5m}}
        radio: {mac: {access: tdma, slot: 1ms}}
        sync: {interval: 200ms}
        """;

    [Theory]
    [InlineData(false)]
    [InlineData(true, "radio.mac.slots=200")]
    [InlineData(false, "radio.mac.slots=200", "sync.interval=2s")]
    [InlineData(false, "radio.mac.slots=200", "sync.protocol=ftsp")]
    [InlineData(true, "radio.mac.slot=2ms", "traffic={size: 1200B, rate: 200Hz}")]
    public void A_parent_whose_slots_cannot_hold_its_replies_is_warned_of(bool isWarned, params string[] overrides) =>
        Assert.Equal(isWarned, Survey.Of(Sites.Parse(Room, overrides)).Warnings.Any(text => text.Contains("TDMA slots hold")));
}
