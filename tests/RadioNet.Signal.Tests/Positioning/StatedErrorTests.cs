using RadioNet.Core;
using RadioNet.Signal.Positioning;

namespace RadioNet.Signal.Tests.Positioning;

public class StatedErrorTests
{
    private static readonly SearchSpace Floor = SearchSpace.Plane();
    private static readonly Point[] Ring = [.. Enumerable.Range(0, 8).Select(k => new Point(Math.Cos(k), Math.Sin(k)) * 20)];

    private readonly RandomSource _random = RandomKey.FromSeed(1).Open();

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Ranges_that_err_thirty_times_as_much_as_stated_are_solved_as_if_that_were_known(bool arrivals)
    {
        var radio = new Point(3, -5);
        var exact = MultilaterationTests.Exact(radio, Ring, variance: 0.3 * 0.3);
        var bound = arrivals ? PositionBound.ForArrivals(radio, exact, Floor) : PositionBound.ForRanges(radio, exact, Floor);

        var fixes = Enumerable.Range(0, 200).Select(_ =>
        {
            var ranges = Array.ConvertAll(
                exact, range => range with { Metres = range.Metres + (0.3 * _random.Normal()), Variance = 0.01 * 0.01 });
            return arrivals
                ? Multilateration.FromArrivals(ranges, Floor, RangeErrorModel.Default).Fix!.Value
                : Multilateration.FromRanges(ranges, Floor, RangeErrorModel.Default).Fix!.Value;
        }).ToList();

        var rms = Math.Sqrt(fixes.Average(fix => Math.Pow((fix.Position - radio).Norm, 2)));
        Assert.InRange(rms / bound!.Value.Metres, 0.8, 1.5);
        Assert.InRange(rms / Math.Sqrt(fixes.Average(fix => fix.Covariance.Trace)), 0.7, 1.5);
    }

    [Theory]
    [InlineData(0.01, 0, 0)]
    [InlineData(0.3, 0.1, 0.6)]
    public void A_tracker_widens_its_variances_only_if_the_ranges_contradict_them(double deviation, double least, double most)
    {
        var tracker = new PositionTracker(Floor, RangeErrorModel.Default, MotionModel.Walking);
        for (var i = 0; i < 400; i++)
        {
            var range = MultilaterationTests.Exact(new Point(i * 0.02, 0), Ring, variance: 0.01 * 0.01)[i % Ring.Length];
            var at = default(LocalTime) + Duration.FromSeconds(i * 0.02);
            tracker.Add(at, range with { Metres = range.Metres + (deviation * _random.Normal()) });
        }

        Assert.InRange(Math.Sqrt(tracker.Widening), least, most);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    public void Peers_that_are_all_off_alike_hand_on_their_whole_error_however_many_they_are(int dimensions)
    {
        var space = dimensions == 3 ? SearchSpace.Volume : Floor;
        var shared = space.Flatten(Matrix3.Diagonal(4, 1, 9));
        var heard = ErrorDraws.Read(ErrorDraws.Of(shared).Write(space), space);
        var peers = Array.ConvertAll(Ring, peer => space.Place(peer with { Z = peer.X * peer.Y / 10 }));
        var ranges = Array.ConvertAll(
            MultilaterationTests.Exact(default, peers, variance: 1e-4), range => range with { PeerCovariance = shared });
        var outcome = Multilateration.FromRanges(ranges, space, RangeErrorModel.Clear);

        var links = ranges.Select((range, peer) => new ErrorPropagation.Link(peer, range, heard));
        var (_, fix) = ErrorPropagation.Through(99, outcome, links, space, RangeErrorModel.Clear);

        // A shift of all peers shifts the fix by as much. A byte for each coordinate costs up to 1.5%.
        Assert.Equal(1, fix.Covariance.Trace / shared.Trace, 0.03);
        Assert.InRange(outcome.Fix!.Value.Covariance.Trace / shared.Trace, 0, 0.6);
    }
}
