using static RadioNet.Signal.Oqpsk.OqpskFrame;

namespace RadioNet.Signal.Oqpsk;

/// <summary>
/// Finds which symbol of a track is a frame's first, by demodulating up to the delimiter. Each symbol is judged against the other
/// fifteen sequences, so neither the level nor the colour of the noise matters, and a stranger's payload does not pass.
/// </summary>
internal sealed class DelimiterSearch(ChipFilter filter, Despreader despreader)
{
    /// <summary>The most first symbols that one call may try.</summary>
    public const int MostStarts = 8;

    private const int MostSymbols = MostStarts + SyncSymbols - 1;

    /// <summary>A symbol counts as present with this share of the best one's power, as under a frame of equal strength.</summary>
    private const float PresentShare = 0.5f;
    private const int MostAbsent = 2;

    /// <summary>A start a symbol off fits 7 of 10 symbols. One that fits nearly as well as the best is another frame.</summary>
    private const double RivalShare = 0.85;

    private readonly float[] _scores = new float[MostSymbols * Chips.SymbolCount];

    /// <summary>For each symbol of the track, a bit for each sequence that is present.</summary>
    private readonly int[] _present = new int[MostSymbols];

    /// <summary>The earliest start of a frame among some that are a symbol apart, in what the filter holds.</summary>
    public int? Find(int firstStart, int starts)
    {
        for (var index = 0; index < starts + SyncSymbols - 1; index++)
        {
            despreader.Correlate(filter, firstStart + (index * filter.SymbolLength));
            despreader.Scores.CopyTo(_scores.AsSpan(index * Chips.SymbolCount));
            _present[index] = despreader.Stronger(PresentShare) | (1 << despreader.Best);
        }

        var bestFit = 0.0;
        for (var first = 0; first < starts; first++)
        {
            bestFit = Math.Max(bestFit, Fit(first));
        }

        for (var first = 0; first < starts; first++)
        {
            if (IsComplete(first) && Fit(first) > RivalShare * bestFit)
            {
                return firstStart + (first * filter.SymbolLength);
            }
        }

        return null;
    }

    private double Fit(int first)
    {
        var sum = 0.0;
        for (var index = 0; index < SyncSymbols; index++)
        {
            sum += _scores[((first + index) * Chips.SymbolCount) + SyncPattern[index]];
        }

        return sum;
    }

    private bool IsComplete(int first)
    {
        var absent = 0;
        for (var index = 0; index < SyncSymbols; index++)
        {
            if ((_present[first + index] & (1 << SyncPattern[index])) == 0 && (index >= PreambleSymbols || ++absent > MostAbsent))
            {
                return false;
            }
        }

        return true;
    }
}
