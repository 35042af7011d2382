using System.Globalization;
using System.Text.Json.Nodes;
using Serilog.Core;
using Serilog.Events;
using Serilog.Formatting.Display;

namespace RadioNet.Results.Warnings;

/// <summary>The summary's <c>warnings</c>: the text of each warning that was logged before this section finishes.</summary>
internal sealed class WarningList : ILogEventSink, IResultSection
{
    public const string Key = "warnings";

    private static readonly MessageTemplateTextFormatter Message = new("{Message:l}", CultureInfo.InvariantCulture);

    private readonly List<string> _texts = [];

    public void Emit(LogEvent logEvent)
    {
        if (logEvent.Level == LogEventLevel.Warning)
        {
            using var text = new StringWriter(CultureInfo.InvariantCulture);
            Message.Format(logEvent, text);
            _texts.Add(text.ToString());
        }
    }

    public void Add(ScoredEpoch scored)
    {
    }

    public void Finish(JsonObject summary) => summary[Key] = new JsonArray([.. _texts.Select(text => JsonValue.Create(text))]);
}
