using System.Buffers;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using RadioNet.Protocols;
using RadioNet.Results.Pages;
using RadioNet.Results.Sync;
using RadioNet.World;

namespace RadioNet.Results.Report.Map;

/// <summary>
/// Gathers what map.js and radio.js draw: the radios, and their errors and sync tree at as many instants as fit.
/// </summary>
internal sealed class NetworkMap
{
    // In base64 these are 4.3 MB of the page.
    private const int MostBytesInFrames = 3_200_000;
    private const int MostFrames = 256;
    private const int FewestFrames = 2;

    private readonly RunContext _context;
    private readonly ErrorTrack[] _layers;
    private readonly RadioAddress[] _movers;
    private readonly Thinned<Frame> _frames;
    private readonly RadioDetails _details;

    public NetworkMap(RunContext context, ErrorTrack[] layers)
    {
        (_context, _layers, _details) = (context, layers, new RadioDetails(context, layers));
        _movers = [.. context.Site.Radios.Where(context.Site.Geometry.Moves)];
        var frameBytes = (Site.Count * (sizeof(int) + (layers.Length * sizeof(float)))) + (_movers.Length * 2 * sizeof(double));
        _frames = new Thinned<Frame>(Math.Clamp(MostBytesInFrames / frameBytes, FewestFrames, MostFrames), (_, later) => later);
    }

    private Site Site => _context.Site;

    /// <summary>Call it once the layers have the epoch.</summary>
    public void Add(ScoredEpoch scored)
    {
        var parents = new int[Site.Count];
        for (var index = 0; index < parents.Length; index++)
        {
            parents[index] = scored.Sync.Radios[index] switch
            {
                { Status: RadioStatus.Off } => Frame.IsOff,
                { Status: RadioStatus.Root } => Frame.IsRoot,
                { Status: RadioStatus.Synchronized, Parent.Index: >= 0 and var parent } when parent < parents.Length => parent,
                _ => Frame.NoParent,
            };
        }

        _frames.Add(new Frame(scored.Sync.Time, parents, Array.ConvertAll(_layers, layer => (float[])layer.Latest.Clone())));
        _details.Add(scored);
    }

    public void AddTo(HtmlPage page)
    {
        if (_frames.Items.Count == 0 || !_context.Site.Scenario.HasPositions)
        {
            return;
        }

        var data = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(data))
        {
            json.WriteStartObject();
            WriteSite(json);
            WriteLayers(json);
            WriteTotals(json);
            WriteFrames(json);
            _details.Write(json);
            json.WriteEndObject();
        }

        page.AddHeading("The network");
        page.AddWidget("map", Encoding.UTF8.GetString(data.WrittenSpan), "network.js", "map.js", "radio.js", "explorer.js");
        if (_frames.Stride > 1)
        {
            page.AddNote($"The slider and a radio's history show one probe in {Amount.Count(_frames.Stride)}.");
        }

        if (_details.Remark is { } remark)
        {
            page.AddNote(remark);
        }
    }

    // Every platform that runs .NET or a browser is little-endian.
    private static void WriteArray<T>(Utf8JsonWriter json, string name, T[] values)
        where T : unmanaged => json.WriteBase64String(name, MemoryMarshal.AsBytes(values.AsSpan()));

    private static int[] Indices(IEnumerable<RadioAddress> radios) => [.. radios.Select(radio => radio.Index)];

    private void WriteSite(Utf8JsonWriter json)
    {
        var places = new double[3 * Site.Count];
        json.WriteStartArray("ids");
        for (var index = 0; index < Site.Count; index++)
        {
            json.WriteStringValue(Site.Scenario.Radios[index].Id);
            (places[3 * index], places[(3 * index) + 1], places[(3 * index) + 2]) = Site.Scenario.Radios[index].Position;
        }

        json.WriteEndArray();
        json.WriteNumber("warmup", Site.Scenario.Warmup.Seconds);
        var unit = RunTimeUnit.For(Site.Scenario);
        json.WriteString("timeSymbol", unit.Symbol);
        json.WriteNumber("timeSeconds", unit.Seconds);
        WriteArray(json, "places", places);
        WriteArray(json, "movers", Indices(_movers));
        WriteArray<double>(json, "walls",
            [.. Site.Scenario.Channel.Walls.SelectMany(wall => new[] { wall.From.X, wall.From.Y, wall.To.X, wall.To.Y })]);
        if (Site.Scenario.FloorPlan is { Image: { } image } plan)
        {
            json.WriteString("planImage", image.ToDataUri());
            WriteArray<double>(json, "planCorners", [.. plan.Corners.SelectMany(corner => new[] { corner.X, corner.Y })]);
        }
    }

    private void WriteLayers(Utf8JsonWriter json)
    {
        json.WriteStartArray("layers");
        foreach (var layer in _layers)
        {
            var rms = new float[Site.Count];
            for (var index = 0; index < rms.Length; index++)
            {
                rms[index] = (float)layer.RmsOf(index);
            }

            json.WriteStartObject();
            json.WriteString("name", layer.Name);
            json.WriteString("unit", layer.Unit);
            json.WriteString("referenceName", layer.ReferenceName);
            json.WriteString("missingName", layer.MissingName);
            WriteArray(json, "references", Indices(layer.References));
            WriteArray(json, "rms", rms);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private void WriteTotals(Utf8JsonWriter json)
    {
        json.WriteStartArray("totals");
        foreach (var total in Total.All.Where(total => _context.Energy?.MeanOf(total.Of) >= 0))
        {
            json.WriteStartObject();
            json.WriteString("name", total.Name);
            json.WriteString("unit", total.Unit);
            json.WriteString("missingName", total.MissingName);
            WriteArray<float>(json, "values", [.. Site.Radios.Select(radio => (float)total.Of(_context.Energy![radio.Index]))]);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private void WriteFrames(Utf8JsonWriter json)
    {
        json.WriteStartArray("frames");
        var moved = new double[2 * _movers.Length];
        foreach (var frame in _frames.Items)
        {
            for (var index = 0; index < _movers.Length; index++)
            {
                (moved[2 * index], moved[(2 * index) + 1], _) = Site.Geometry.PositionOf(_movers[index], frame.Time);
            }

            json.WriteStartObject();
            json.WriteNumber("seconds", frame.Time.Seconds);
            WriteArray(json, "parents", frame.Parents);
            WriteArray(json, "moved", moved);
            json.WriteStartArray("errors");
            foreach (var errors in frame.Errors)
            {
                json.WriteBase64StringValue(MemoryMarshal.AsBytes(errors.AsSpan()));
            }

            json.WriteEndArray();
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }
}
