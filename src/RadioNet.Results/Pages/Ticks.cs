namespace RadioNet.Results.Pages;

/// <summary>Chooses the round values that an axis labels: as many as have room, up to a few.</summary>
internal static class Ticks
{
    private const int Most = 8;

    private static readonly double[][] WithinDecades = [[1, 1.5, 2, 3, 5, 7], [1, 2, 5], [1, 3]];

    /// <param name="scale">Not of categories.</param>
    /// <param name="length">Of the axis.</param>
    /// <param name="room">What a label takes of that length, with the gap to the next.</param>
    public static List<Tick> Of(Scale scale, double length, Func<Tick, double> room)
    {
        List<Tick> ticks = [];
        foreach (var values in Choices(scale))
        {
            var denser = ticks;
            ticks = Tick.At(values.FindAll(scale.Holds));
            if (ticks.Count < 2 && denser.Count >= 2)
            {
                // One label gives no scale.
                ticks = [denser[0], denser[^1]];
                return HaveRoom(ticks, scale, length, room) ? ticks : [denser[0]];
            }

            if (ticks.Count is >= 2 and <= Most && HaveRoom(ticks, scale, length, room))
            {
                break;
            }
        }

        return ticks;
    }

    /// <summary>These multiples of every n-th power of ten, over a little more than the scale.</summary>
    public static List<double> Decades(Scale scale, double[] multiples, int every = 1)
    {
        var values = new List<double>();
        var first = every * Math.Floor(Math.Log10(scale.Low) / every);
        for (var power = first; power <= Math.Log10(scale.High) + 1e-9; power += every)
        {
            foreach (var multiple in multiples)
            {
                values.Add(multiple * Math.Pow(10, power));
            }
        }

        return values;
    }

    private static bool HaveRoom(List<Tick> ticks, Scale scale, double length, Func<Tick, double> room)
    {
        for (var next = 1; next < ticks.Count; next++)
        {
            var distance = length * (scale.ShareOf(ticks[next].Value) - scale.ShareOf(ticks[next - 1].Value));
            if (distance < (room(ticks[next]) + room(ticks[next - 1])) / 2)
            {
                return false;
            }
        }

        return true;
    }

    // From dense to sparse.
    private static IEnumerable<List<double>> Choices(Scale scale)
    {
        if (scale.Axis.Labelled.Count > 1)
        {
            yield return [.. scale.Axis.Labelled];
        }

        if (scale.Axis.IsLogarithmic && scale.High > 3 * scale.Low)
        {
            // Three powers of ten are labels enough.
            foreach (var multiples in Decades(scale, [1]).FindAll(scale.Holds).Count < 3 ? WithinDecades : [])
            {
                yield return Decades(scale, multiples);
            }

            for (var every = 1; every < 1000; every += 1 + (every / 4))
            {
                yield return Decades(scale, [1], every);
            }

            yield break;
        }

        var span = scale.High - scale.Low;
        var unit = Math.Max(Math.Pow(10, Math.Floor(Math.Log10(span / Most))), scale.Axis.IsWhole ? 1 : 0);
        for (var index = 0; index < 7; index++)
        {
            var step = unit * WithinDecades[1][index % 3] * Math.Pow(10, index / 3);
            var first = Math.Floor(scale.Low / step);
            var values = new List<double>();
            for (var count = 0; count <= (span / step) + 1; count++)
            {
                values.Add((first + count) * step);
            }

            yield return values;
        }
    }
}
