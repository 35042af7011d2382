using RadioNet.Core;
using static RadioNet.Signal.Uplink.UplinkPreamble;

namespace RadioNet.Signal.Uplink;

/// <summary>
/// <c>joint</c>: times of arrival and carrier offsets from the preambles of Liu et al., for oscillators whose phase runs on
/// from block to block. It finds the users strongest first, cancelling those already found, fits all of them together by
/// least squares, and takes each one's first path by ESPRIT. The offsets may span ±32 subcarriers, and the arrivals may lie
/// from 16 samples before the capture's start to 40 after it.
/// </summary>
/// <param name="preamble">The slot's preambles.</param>
/// <param name="carrier">
/// The carrier, if each radio derives it and its sample clock from one oscillator. A carrier offset then also tells how the
/// samples slip, which is corrected. Null takes the sample clocks to be exact.
/// </param>
public sealed class JointUplinkEstimator(UplinkPreamble preamble, Frequency? carrier = null) : IUplinkEstimator
{
    /// <summary>A peak this far below the strongest user's may be that user's own distortion.</summary>
    private const double WeakestUser = 1e-3;

    private const int MostPeriodsMoved = 3;

    private readonly double _skewPerSpacing = carrier switch
    {
        null => 0,
        { Hertz: > 0 } tuned => preamble.SubcarrierSpacing.Hertz / tuned.Hertz,
        _ => throw new ArgumentOutOfRangeException(nameof(carrier), "The carrier must be a positive frequency."),
    };

    /// <inheritdoc/>
    public IReadOnlyList<UplinkEstimate?> Estimate(IReadOnlyList<Samples> branches)
    {
        SlotBlocks.Require(preamble, branches);
        var blocks = SlotBlocks.Cut(preamble, branches);
        var fit = Refine(blocks, FindUsers(blocks), rounds: 2);
        var estimates = new UplinkEstimate?[preamble.Users];
        for (var index = 0; index < fit.Users.Length; index++)
        {
            estimates[fit.Users[index].User] = Measure(branches, fit, index);
        }

        return estimates;
    }

    private CombFit FindUsers(SlotBlocks blocks)
    {
        // The periodogram of noise is a mean of this many exponentials; eight deviations keep all its bins below the bar.
        var noiseBar = 1 + (8 / Math.Sqrt(blocks.Branches.Length * preamble.TonesPerUser));
        var missing = Enumerable.Range(0, preamble.Users).ToList();
        var (fit, strongest) = (Fit(blocks, []), 0.0);
        while (missing.Count > 0)
        {
            var (user, (cfo, height)) = missing
                .Select(user => (User: user, Peak: CfoSearch.Peak(preamble, user, fit.Residual)))
                .MaxBy(found => found.Peak.Height);
            strongest = Math.Max(strongest, height);
            if (height <= Math.Max(noiseBar * fit.NoiseVariance, WeakestUser * strongest))
            {
                break;
            }

            missing.Remove(user);
            fit = Refine(blocks, Fit(blocks, [.. Offsets(fit), (user, cfo)]), rounds: 1);
        }

        return fit;
    }

    private UplinkEstimate Measure(IReadOnlyList<Samples> branches, CombFit fit, int index)
    {
        var paths = CombDelay.FirstPath(fit.Gains(index), fit.GainVariance(index));
        var wrapped = CountWraps(branches, fit, index, paths.Centroid) * DelayPeriod;
        var first = paths.First + wrapped;
        if (first < -0.5 || paths.Centroid + wrapped > PrefixLength / 2)
        {
            // This user's paths spill out of the prefix, so it gets windows of its own.
            var blocks = SlotBlocks.Cut(preamble, branches, (int)Math.Floor(first) - 1);
            fit = Refine(blocks, Fit(blocks, Offsets(fit)), rounds: 1);
            paths = CombDelay.FirstPath(fit.Gains(index), fit.GainVariance(index));
            first = paths.First + blocks.Offset;
        }

        var variance = CombDoubt.MeanSquareError(fit.Gains(index), fit.GainVariance(index), paths);
        return preamble.Estimate(first, Math.IEEERemainder(fit.Users[index].Cfo, FftLength)) with
        {
            ArrivalDeviation = preamble.SampleRate.TimeOf(Math.Sqrt(variance)),
        };
    }

    /// <summary>
    /// The tones give a delay only modulo 16 samples; the edges of the blocks give the rest. Windows one period either side of
    /// the right place catch equal power. If the place is a period out, one catches over twice as much as the other.
    /// </summary>
    private int CountWraps(IReadOnlyList<Samples> branches, CombFit fit, int index, double centroid)
    {
        var wraps = 0;
        for (var move = 0; move < MostPeriodsMoved; move++)
        {
            var centred = (int)Math.Round(centroid) - (PrefixLength / 2) + (wraps * DelayPeriod);
            var early = Fit(SlotBlocks.Cut(preamble, branches, centred - DelayPeriod), Offsets(fit));
            var late = Fit(SlotBlocks.Cut(preamble, branches, centred + DelayPeriod), Offsets(fit));
            var direction = Outweighs(late, early) ? 1 : Outweighs(early, late) ? -1 : 0;
            if (direction == 0)
            {
                break;
            }

            wraps += direction;
        }

        return wraps;

        bool Outweighs(CombFit one, CombFit other) =>
            one.GainPower(index) > (1.5 * other.GainPower(index)) + (3 * one.NoiseVariance / preamble.BlockCount);
    }

    private CombFit Refine(SlotBlocks blocks, CombFit fit, int rounds)
    {
        // A quarter of the main lobe, beyond which the step is no guide.
        var limit = 0.2 / preamble.BlockCount;
        for (var round = 0; round < rounds; round++)
        {
            fit = Fit(blocks, [.. fit.Users.Select((user, index) =>
                (user.User, user.Cfo + Math.Clamp(fit.CfoStep(index), -limit, limit)))]);
        }

        return fit;
    }

    private CombFit Fit(SlotBlocks blocks, (int User, double Cfo)[] users) =>
        new(preamble, blocks, [.. users.Select(u =>
            new UserWaveform(preamble, u.User, u.Cfo, u.Cfo * _skewPerSpacing, blocks.Offset))]);

    private static (int User, double Cfo)[] Offsets(CombFit fit) => [.. fit.Users.Select(user => (user.User, user.Cfo))];
}
