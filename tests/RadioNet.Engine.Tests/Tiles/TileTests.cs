using RadioNet.Core;
using RadioNet.Engine.Tiles;
using RadioNet.Protocols;
using RadioNet.World;
using RadioNet.World.Radios;

namespace RadioNet.Engine.Tests.Tiles;

public class TileTests
{
    [Fact]
    public void An_alarm_set_by_a_slow_radio_just_before_the_end_holds_the_medium_back()
    {
        const string Pair = """
            duration: 1s
            layout: {line: {count: 2, spacing: 10m}}
            radio: {clock: {model: ideal, skew: 0ppm, offset: 0s}, delays: {send: {tail: 0s}}}
            """;
        var site = new Site(Runs.WithFirmware(Pair, radio =>
        {
            void After(int microseconds, Action action) => radio.After(Duration.FromMicroseconds(microseconds), action);
            void Send() => radio.Send(RadioAddress.Everyone, 1);

            After(999_600, () => After(radio.Address.Index == 0 ? 100 : 300, Send));
        }));
        var (outlet, radios) = (new Outlet(), site.Radios.Select(radio => new Radio(site, radio)).ToList());
        var (tile, taken) = (new Tile(site.Cut([1]), 0, outlet), 0);

        // Radio 0 is as slow as can be: it plays a turn only when nothing else can happen.
        for (tile.Advance(); outlet.Turns.MaxBy(turn => turn.Radio.Index) is { } turn; tile.Advance())
        {
            outlet.Turns.Remove(turn);
            turn.PlayOn(radios[turn.Radio.Index]);
            tile.Receive(turn);
            for (; taken < outlet.Parts.Count; taken++)
            {
                tile.Receive(new EpochTaken());
            }
        }

        Assert.Equal(site.End, outlet.Parts[^1].Epoch.End);
    }

    private sealed class Outlet : ITileOutlet
    {
        public List<Turn> Turns { get; } = [];

        public List<TilePart> Parts { get; } = [];

        public void Dispatch(Turn turn) => Turns.Add(turn);

        public void Send(BorderBatch batch) => throw new InvalidOperationException("There is no other tile.");

        public void Report(Lull lull) => throw new InvalidOperationException("There is no other tile.");

        public void Publish(TilePart part) => Parts.Add(part);
    }
}
