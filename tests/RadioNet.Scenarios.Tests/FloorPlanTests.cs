using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;
using System.Text;
using RadioNet.Core;

namespace RadioNet.Scenarios.Tests;

public sealed class FloorPlanTests
{
    private const string Svg = "<svg xmlns='http://www.w3.org/2000/svg'";

    public static TheoryData<string, byte[]> TwiceAsWideAsHigh => new()
    {
        { "image/png", Png(200, 100) },
        { "image/jpeg", Jpeg(200, 100, orientation: 1) },
        { "image/jpeg", Jpeg(100, 200, orientation: 6) },
        { "image/svg+xml", Text($"{Svg} viewBox='5, 5, 20, 10' width='100%'/>") },
        { "image/svg+xml", Text($"{Svg} width='2in' height='25.4mm'/>") },
        { "image/svg+xml", Text($"<!DOCTYPE svg [<!ENTITY box '0 0 2 1'>]>{Svg} viewBox='&box;'/>") },
        { "image/svg+xml", Encoding.Unicode.GetBytes($"<?xml version='1.0' encoding='UTF-16'?>{Svg} viewBox='0 0 2 1'/>") },
        { "image/svg+xml", Packed(Text($"{Svg} viewBox='0 0 2 1'/>")) },
    };

    public static TheoryData<string, byte[]> Bad => new()
    {
        { "empty", [] },
        { "cut short", Png(200, 100)[..^20] },
        { "damaged", [.. Png(200, 100).Select((value, index) => index == 18 ? (byte)1 : value)] },
        { "cut short", Jpeg(200, 100, orientation: 1)[..^2] },
        { "more than the limit", Png(10_000, 10_000) },
        { "no width or no height", Png(0, 100) },
        { "a PDF document; save the plan as", Text("%PDF-1.7") },
        { "no PNG, JPEG or SVG", Text("x,y\n1,2\n") },
        { "not well formed", Text($"{Svg} viewBox='0 0 2 1'><g></svg>") },
        { "has no size", Text($"{Svg}/>") },
        { "xmlns", Text("<svg viewBox='0 0 2 1'/>") },
    };

    [Theory]
    [MemberData(nameof(TwiceAsWideAsHigh), DisableDiscoveryEnumeration = true)]
    public void The_depth_follows_from_the_image(string mediaType, byte[] image)
    {
        var plan = Load(image).FloorPlan;

        Assert.Equal(mediaType, plan.Image.MediaType);
        Assert.Equal(0, (plan.Corners[1] - new Point(39, 22)).Norm, 1e-9);
    }

    [Theory]
    [MemberData(nameof(Bad), DisableDiscoveryEnumeration = true)]
    public void A_bad_image_is_refused_at_its_line(string cause, byte[] image)
    {
        var problem = Assert.Single(Assert.Throws<InputException>(() => Load(image)).Problems);

        Assert.Equal(2, problem.Line);
        Assert.Contains(cause, problem.Cause);
    }

    [Fact]
    public void A_huge_file_is_refused() =>
        Assert.Contains("10 MB", Assert.Throws<InputException>(() => Load(new byte[11 << 20])).Message);

    [Fact]
    public void Images_that_an_SVG_only_links_to_get_a_notice() =>
        Assert.Contains(
            "not shown", Assert.Single(Load(Text($"{Svg} viewBox='0 0 2 1'><image href='scan.png'/></svg>")).Notices));

    private static Scenario Load(byte[] image) => new ScenarioBundle(
        "layout: {line: {count: 2, spacing: 1m}}\nfloor_plan: {file: plan, width: 40m, origin: [-1, 2]}",
        new Dictionary<string, byte[]> { ["plan"] = image }).Load();

    private static byte[] Text(string text) => Encoding.UTF8.GetBytes(text);

    private static byte[] BigEndian(long value)
    {
        var bytes = new byte[4];
        BinaryPrimitives.WriteUInt32BigEndian(bytes, (uint)value);
        return bytes;
    }

    private static byte[] Packed(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var packer = new GZipStream(packed, CompressionLevel.Fastest))
        {
            packer.Write(bytes);
        }

        return packed.ToArray();
    }

    private static byte[] Png(int width, int height)
    {
        static byte[] Chunk(byte[] body) => [.. BigEndian(body.Length - 4), .. body, .. BigEndian(Crc32.HashToUInt32(body))];

        return
        [
            0x89, .. "PNG\r\n\u001A\n"u8,
            .. Chunk([.. "IHDR"u8, .. BigEndian(width), .. BigEndian(height), 8, 0, 0, 0, 0]),
            .. Chunk([.. "IDAT"u8, .. new byte[16]]),
            .. Chunk([.. "IEND"u8]),
        ];
    }

    private static byte[] Jpeg(byte width, byte height, byte orientation) =>
    [
        0xFF, 0xD8,
        0xFF, 0xE1, 0, 30, .. "Exif\0\0MM"u8, 0, 42, 0, 0, 0, 8, 0, 1, 1, 0x12, 0, 3, 0, 0, 0, 1, 0, orientation, 0, 0,
        0xFF, 0xC0, 0, 8, 8, 0, height, 0, width, 0,
        0xFF, 0xDA, 0, 2, 1, 2, 3,
        0xFF, 0xD9,
    ];
}
