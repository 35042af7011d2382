using System.IO.Hashing;
using static System.Buffers.Binary.BinaryPrimitives;

namespace RadioNet.Scenarios.Images;

/// <summary>Checks a PNG's chunks (ISO/IEC 15948, section 5) and reads its size. The pixels are not unpacked.</summary>
internal static class Png
{
    private const int SignatureLength = 8;

    /// <summary>A chunk's length, type and check sum.</summary>
    private const int Framing = 12;

    /// <exception cref="FormatException">It is cut short or damaged.</exception>
    public static PlanImage Read(byte[] bytes)
    {
        PlanImage? image = null;
        var hasPixels = false;
        ReadOnlySpan<byte> rest = bytes.AsSpan(Math.Min(SignatureLength, bytes.Length));
        while (rest.Length >= Framing && ReadUInt32BigEndian(rest) <= rest.Length - Framing)
        {
            var chunk = rest.Slice(4, 4 + ReadInt32BigEndian(rest));
            rest = rest[(4 + chunk.Length)..];

            // Browsers pass over a damaged chunk that they do not need. Its type starts with a small letter.
            if (Crc32.HashToUInt32(chunk) != ReadUInt32BigEndian(rest) && !char.IsAsciiLetterLower((char)chunk[0]))
            {
                break;
            }

            rest = rest[4..];
            hasPixels |= chunk.StartsWith("IDAT"u8);
            if (chunk.StartsWith("IHDR"u8) && chunk.Length >= 12)
            {
                image = new PlanImage("image/png", bytes, ReadUInt32BigEndian(chunk[4..]), ReadUInt32BigEndian(chunk[8..]));
            }
            else if (chunk.StartsWith("IEND"u8) && hasPixels && image is not null)
            {
                return image;
            }
        }

        throw new FormatException("this PNG image is cut short or damaged");
    }
}
