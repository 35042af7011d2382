using RadioNet.Core;
using RadioNet.Scenarios.Binding;
using RadioNet.Scenarios.Files;
using RadioNet.Scenarios.Model;

namespace RadioNet.Scenarios.Images;

/// <summary>Reads the image of <c>floor_plan</c>. A page would show a bad one as nothing at all, so it is refused here.</summary>
internal static class FloorPlan
{
    private const string FilePath = "floor_plan.file";

    /// <summary>Every page carries the image.</summary>
    private const int MostBytes = 10 << 20;

    // A browser unpacks four bytes for each pixel, and some draw no longer side.
    private const double MostPixels = 50e6;
    private const int LongestSide = 16_384;

    private const double GreatestAspect = 1000;

    public static FloorPlanSettings? Resolve(FloorPlanSettings? settings, Reading reading)
    {
        if (settings?.File is not { } file || !reading.IsSound(FilePath))
        {
            return settings;
        }

        try
        {
            return settings with { Image = Read(file, reading.Notices) };
        }
        catch (FormatException refusal)
        {
            reading.Refuse(FilePath, Wording.Printable($"{file.Name}: {refusal.Message}"));
        }
        catch (InputException refusal)
        {
            reading.Refuse(FilePath, Wording.Printable(refusal.Message));
        }

        return settings;
    }

    private static PlanImage Read(InputFile file, List<string> notices)
    {
        if (file.Bytes.Length > MostBytes)
        {
            throw new FormatException($"the image is larger than the limit of {MostBytes >> 20} MB; save it with fewer pixels");
        }

        var image = file.Bytes switch
        {
            [] => throw new FormatException("the file is empty"),
            [0x89, 0x50, 0x4E, 0x47, ..] => WithinLimits(Png.Read(file.Bytes)),
            [0xFF, 0xD8, 0xFF, ..] => WithinLimits(Jpeg.Read(file.Bytes)),
            not [0x1F, 0x8B, ..] when FileFormat.Of(file.Bytes) is { } other => throw Svg.NoImage(other),
            _ => Svg.Read(file, MostBytes, notices),
        };
        return image.Width / image.Height is >= 1 / GreatestAspect and <= GreatestAspect
            ? image
            : throw new FormatException("the image has no width or no height to speak of");
    }

    private static PlanImage WithinLimits(PlanImage image) =>
        image.Width * image.Height <= MostPixels && Math.Max(image.Width, image.Height) <= LongestSide
            ? image
            : throw new FormatException(
                $"{image.Width:N0} by {image.Height:N0} pixels are more than the limit of {LongestSide:N0} on a side "
                + $"and {MostPixels:N0} in all; save it with fewer");
}
