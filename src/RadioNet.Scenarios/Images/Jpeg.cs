using static System.Buffers.Binary.BinaryPrimitives;

namespace RadioNet.Scenarios.Images;

/// <summary>Checks a JPEG's segments (ITU-T T.81, annex B) and reads its size. The pixels are not unpacked.</summary>
internal static class Jpeg
{
    private const byte StartOfScan = 0xDA;
    private const byte Exif = 0xE1;
    private const int OrientationTag = 0x0112;

    /// <exception cref="FormatException">It is cut short or damaged.</exception>
    public static PlanImage Read(byte[] bytes)
    {
        PlanImage? image = null;
        var isTurned = false;
        ReadOnlySpan<byte> rest = bytes.AsSpan(2);
        while (rest is [0xFF, var marker, _, _, ..])
        {
            if (marker == 0xFF)
            {
                rest = rest[1..];
                continue;
            }

            var end = 2 + ReadUInt16BigEndian(rest[2..]);
            if (end < 4 || end > rest.Length)
            {
                break;
            }

            var segment = rest[4..end];
            rest = rest[end..];
            isTurned |= marker == Exif && segment.StartsWith("Exif\0\0"u8) && IsTurned(segment[6..]);

            // These are the baseline, extended and progressive frames, which are all that browsers draw.
            if (marker is >= 0xC0 and <= 0xC2 && segment.Length >= 5)
            {
                image = new PlanImage("image/jpeg", bytes, ReadUInt16BigEndian(segment[3..]), ReadUInt16BigEndian(segment[1..]));
            }
            else if (marker == StartOfScan && image is not null && rest.IndexOf<byte>([0xFF, 0xD9]) >= 0)
            {
                return isTurned ? image with { Width = image.Height, Height = image.Width } : image;
            }
        }

        throw new FormatException("this JPEG image is cut short, damaged or of a kind that browsers do not draw");
    }

    /// <summary>Whether a camera noted that the picture is to be shown on its side, as browsers then do.</summary>
    private static bool IsTurned(ReadOnlySpan<byte> tiff)
    {
        const int entryLength = 12;
        if (tiff.Length < 8)
        {
            return false;
        }

        var isLittle = tiff[0] == 'I';
        int Short(ReadOnlySpan<byte> at) => isLittle ? ReadUInt16LittleEndian(at) : ReadUInt16BigEndian(at);

        var start = isLittle ? ReadUInt32LittleEndian(tiff[4..]) : ReadUInt32BigEndian(tiff[4..]);
        var directory = tiff[(int)Math.Min(start, tiff.Length)..];
        for (var entry = 0; 2 + ((entry + 1) * entryLength) <= directory.Length && entry < Short(directory); entry++)
        {
            var fields = directory[(2 + (entry * entryLength))..];
            if (Short(fields) == OrientationTag)
            {
                return Short(fields[8..]) is >= 5 and <= 8;
            }
        }

        return false;
    }
}
