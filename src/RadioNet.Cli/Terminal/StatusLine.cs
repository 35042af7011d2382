using System.Diagnostics;
using System.Globalization;
using Serilog;
using Serilog.Core;
using Serilog.Events;
using Serilog.Formatting.Display;

namespace RadioNet.Cli.Terminal;

/// <summary>Standard error while a command works: log lines and, on a terminal, a progress bar that stays below them.</summary>
internal sealed class StatusLine : ILogEventSink, IDisposable
{
    private const int BarWidth = 30;
    private const string EraseLine = "\r\e[K";

    private static readonly TimeSpan RedrawEvery = TimeSpan.FromMilliseconds(100);
    private static readonly MessageTemplateTextFormatter Message = new("{Message:l}", CultureInfo.InvariantCulture);

    private readonly Lock _gate = new();
    private readonly TextWriter _error;
    private readonly Logger _log;
    private readonly bool _drawsBar;
    private readonly Stopwatch _elapsed = Stopwatch.StartNew();
    private readonly List<string> _held = [];
    private CancellationToken? _interruption;
    private bool _isWorkDone;
    private TimeSpan _nextDraw;
    private string _bar = "";

    public StatusLine(TextWriter error, bool isQuiet)
    {
        _error = error;
        _drawsBar = !isQuiet && IsOnScreen && Environment.GetEnvironmentVariable("TERM") != "dumb";
        _log = new LoggerConfiguration()
            .MinimumLevel.Is(isQuiet ? LogEventLevel.Warning : LogEventLevel.Information)
            .WriteTo.Sink(new Unowned(this))
            .CreateLogger();
    }

    public ILogger Log => _log;

    private bool IsOnScreen => _error == Console.Error && !Console.IsErrorRedirected;

    /// <summary>Progress that moves the bar, given how a report reads as a share of the work and in words.</summary>
    public IProgress<T> Following<T>(Func<T, (double Share, string Text)> describe) =>
        new Follower<T>(report => Draw(describe(report)));

    public void Emit(LogEvent logEvent)
    {
        using var text = new StringWriter(CultureInfo.InvariantCulture);
        Message.Format(logEvent, text);
        var prefix = logEvent.Level >= LogEventLevel.Warning ? $"{logEvent.Level}: " : "";
        lock (_gate)
        {
            if (logEvent.Level == LogEventLevel.Warning && _interruption is { } stop
                && (_isWorkDone || stop.IsCancellationRequested))
            {
                _held.Add(text.ToString());
            }
            else
            {
                WriteLine(prefix + text);
            }
        }
    }

    /// <summary>Keeps back the warnings that follow the work or its interruption, for a summary that has them too.</summary>
    /// <remarks>A file or a pipe gets them all the same, because it does not get the summary.</remarks>
    public void HoldLastWarnings(CancellationToken interruption) => _interruption = IsOnScreen ? interruption : null;

    public void ReleaseWarnings(IEnumerable<string> except)
    {
        lock (_gate)
        {
            _held.Except(except).ToList().ForEach(warning => WriteLine($"{LogEventLevel.Warning}: {warning}"));
            _held.Clear();
            _interruption = null;
        }
    }

    public void Clear()
    {
        lock (_gate)
        {
            _error.Write(_bar == "" ? "" : EraseLine);
            _bar = "";
        }
    }

    public void Dispose()
    {
        Clear();
        ReleaseWarnings(except: []);
        _log.Dispose();
    }

    // A line that wraps cannot be erased, so in a narrow terminal the bar shrinks and then the words are cut.
    private static string Bar(double share, string words)
    {
        var room = Console.WindowWidth > 0 ? Console.WindowWidth - 1 : int.MaxValue;
        var width = Math.Min(BarWidth, room - "[] ".Length - words.Length);
        var filled = (int)(share * width);
        return width > 0
            ? $"[{new string('#', filled)}{new string('.', width - filled)}] {words}"
            : words[..Math.Min(words.Length, room)];
    }

    private void WriteLine(string text) =>
        _error.Write($"{(_bar == "" ? "" : EraseLine)}{PlainText.Of(text)}{_error.NewLine}{_bar}");

    private void Draw((double Share, string Text) progress)
    {
        lock (_gate)
        {
            _isWorkDone = progress.Share >= 1;
            if (_drawsBar && _elapsed.Elapsed >= _nextDraw && progress.Share is > 0 and <= 1)
            {
                var left = _elapsed.Elapsed.TotalSeconds * ((1 / progress.Share) - 1);
                _bar = Bar(progress.Share, $"{progress.Text}, about {left:0} s left");
                _error.Write(EraseLine + _bar);
                _nextDraw = _elapsed.Elapsed + RedrawEvery;
            }
        }
    }

    // Progress<T> would report on other threads, after the line has been cleared.
    private sealed class Follower<T>(Action<T> report) : IProgress<T>
    {
        public void Report(T value) => report(value);
    }

    // A logger disposes of its sinks, and this one owns the logger.
    private sealed class Unowned(ILogEventSink sink) : ILogEventSink
    {
        public void Emit(LogEvent logEvent) => sink.Emit(logEvent);
    }
}
