namespace RadioNet.Scenarios.Images;

/// <summary>An image that a browser can draw.</summary>
/// <param name="MediaType">Told by its contents, not by its name.</param>
/// <param name="Bytes">As the browser gets them.</param>
/// <param name="Width">As shown, in pixels or an SVG's own units.</param>
/// <param name="Height">In the same units.</param>
internal sealed record PlanImage(string MediaType, byte[] Bytes, double Width, double Height)
{
    /// <summary>Use it only as the source of an image. There an SVG runs no script and fetches nothing.</summary>
    public string ToDataUri() => $"data:{MediaType};base64,{Convert.ToBase64String(Bytes)}";
}
