using System.IO.Compression;
using System.Text;
using System.Text.Unicode;
using RadioNet.Core;

namespace RadioNet.Scenarios.Files;

/// <summary>
/// Turns bytes into text however they were saved: gzip or plain, in Unicode or Windows-1252, with any line ends.
/// </summary>
internal static class TextDecoder
{
    private static readonly Encoding Windows1252 = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    /// <param name="file">What messages call the text.</param>
    /// <param name="bytes">Its <see cref="Contents"/>.</param>
    public static string Decode(InputFile file, byte[] bytes)
    {
        if (FileFormat.Of(bytes) is { } binary)
        {
            throw new InputException(file.Name, null, binary.Refusal);
        }

        if (file.Sheet is not null)
        {
            throw new InputException(file.Name, null, "this file is not a workbook, so it has no sheets");
        }

        var text = AnyText(bytes);
        if (FileFormat.OfText(text) is { } markup)
        {
            throw new InputException(file.Name, null, markup.Refusal);
        }

        var damage = text.AsSpan().IndexOfAny('\0', '\uFFFD');
        return damage < 0
            ? text
            : throw new InputException(
                file.Name, text.AsSpan(0, damage).Count('\n') + 1, "this is not text in UTF-8, UTF-16 or Windows-1252");
    }

    /// <summary>The text, whatever it is of and however damaged.</summary>
    public static string AnyText(byte[] bytes) => Normalize(EncodingOf(bytes).GetString(bytes));

    /// <summary>Whether the encoding was a guess, which other code pages would fit too.</summary>
    public static bool IsWindows1252(InputFile file) =>
        Contents(file, Limits.FileBytes) is var bytes && FileFormat.Of(bytes) is null && EncodingOf(bytes) == Windows1252;

    /// <summary>The bytes, out of their gzip if they are in one.</summary>
    public static byte[] Contents(InputFile file, int maxBytes) =>
        file.Bytes is [0x1F, 0x8B, ..] ? Unpack(file, maxBytes) : file.Bytes;

    /// <summary>Drops byte-order marks and the end-of-file mark of DOS, and ends lines with a line feed.</summary>
    public static string Normalize(string text) => text.Replace("\uFEFF", "").TrimEnd('\u001A')
        .Replace("\r\r\n", "\n").Replace("\r\n", "\n").Replace('\r', '\n');

    private static Encoding EncodingOf(byte[] bytes) => bytes switch
    {
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
        [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
        _ => Utf8.IsValid(bytes) || IsDamagedUtf8(bytes) ? Encoding.UTF8 : Windows1252,
    };

    /// <summary>Windows-1252 is almost never valid UTF-8 by chance, so text that mostly is has stray bytes in it.</summary>
    private static bool IsDamagedUtf8(byte[] bytes)
    {
        var text = Encoding.UTF8.GetString(bytes);
        return text.Count(letter => !char.IsAscii(letter)) > 2 * text.AsSpan().Count('\uFFFD');
    }

    private static byte[] Unpack(InputFile file, int maxBytes)
    {
        try
        {
            using var stream = new GZipStream(new MemoryStream(file.Bytes), CompressionMode.Decompress);
            var bytes = InputFile.ReadBounded(stream, file.Name, maxBytes);

            // GZipStream takes a file that was cut short for a whole one. A whole one ends with its last member's length.
            var whole = file.Bytes.Length >= 18 && BitConverter.ToUInt32(file.Bytes.AsSpan(^4)) <= bytes.Length;
            return whole ? bytes : throw new InvalidDataException();
        }
        catch (InvalidDataException)
        {
            throw new InputException(file.Name, null, "the gzip file is damaged or cut short");
        }
    }
}
