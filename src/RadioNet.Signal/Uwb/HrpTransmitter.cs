using RadioNet.Core;

namespace RadioNet.Signal.Uwb;

/// <summary>
/// Makes any stretch of a frame's samples, at a mean power of one. Random bursts stand for the header and the data, whose bits
/// no receiver here demodulates.
/// </summary>
internal sealed class HrpTransmitter(HrpFormat format)
{
    // A data symbol has four quarters. The bit picks the first or the third, and a hop picks the burst's place in that.
    private const int Quarters = 4;

    /// <param name="data">Names the bursts.</param>
    /// <param name="first">The number in the frame of the first sample to write.</param>
    /// <param name="samples">Gets the stretch.</param>
    public void Write(RandomKey data, int first, Samples samples)
    {
        samples.Clear();
        var shape = HrpPulse.Sent.I;
        var inPhase = samples.I;
        var firstChip = Math.Max(0, first - HrpPulse.Reach) / HrpFormat.SamplesPerChip;
        var lastChip = (first + samples.Length + HrpPulse.Reach) / HrpFormat.SamplesPerChip;
        for (var chip = firstChip; chip <= lastChip; chip++)
        {
            var peak = chip * HrpFormat.SamplesPerChip;
            var height = (float)(peak < format.MarkerSample ? PreamblePulseAt(chip) : BurstPulseAt(peak, data));
            if (height == 0)
            {
                continue;
            }

            var start = peak - HrpPulse.Reach - first;
            for (var tap = Math.Max(0, -start); tap < Math.Min(shape.Length, samples.Length - start); tap++)
            {
                inPhase[start + tap] += height * shape[tap];
            }
        }
    }

    private double PreamblePulseAt(int chip)
    {
        var code = format.Code;
        var (symbol, within) = Math.DivRem(chip, code.Chips);
        var (element, rest) = Math.DivRem(within, code.Spacing);
        var sign = symbol < format.PreambleSymbols ? 1 : HrpFormat.Delimiter[symbol - format.PreambleSymbols];
        return rest == 0 ? sign * code.Elements[element] * Math.Sqrt((double)format.SymbolLength / code.Pulses) : 0;
    }

    private double BurstPulseAt(int sample, RandomKey data)
    {
        var (from, length) = sample < format.DataSample
            ? (format.MarkerSample, format.HeaderSymbolLength)
            : (format.DataSample, format.DataSymbolLength);
        var within = (sample - from) % length;

        // Data keeps the preamble's mean rate of pulses: one in eight chips at 64 MHz, and one in 32 at 16 MHz.
        var samplesPerPulse = 2 * format.Code.Spacing * HrpFormat.SamplesPerChip;
        var burstLength = length / samplesPerPulse * HrpFormat.SamplesPerChip;
        var drawn = data.With(sample - within).Bits;
        var hop = (int)(drawn / 2 % (ulong)(length / Quarters / burstLength));
        var burstStart = ((int)(drawn % 2) * length / 2) + (hop * burstLength);
        if (within < burstStart || within >= burstStart + burstLength)
        {
            return 0;
        }

        return (data.With(-sample).Bits % 2 == 0 ? 1 : -1) * Math.Sqrt(samplesPerPulse);
    }
}
