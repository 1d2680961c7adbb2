using System.Collections.Concurrent;
using Microsoft.Extensions.Logging;

namespace BotArmy.Cluster;

/// <summary>Writes Orleans's warnings to the error stream. One that recurs is told once a minute.</summary>
internal sealed class ErrorStreamLog : ILoggerProvider, ILogger
{
    private readonly ConcurrentDictionary<EventId, long> lastMinutes = [];

    public ILogger CreateLogger(string categoryName) => this;

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public bool IsEnabled(LogLevel logLevel) => true;

    public void Log<TState>(
        LogLevel logLevel, EventId eventId, TState state, Exception? exception,
        Func<TState, Exception?, string> formatter)
    {
        var now = DateTime.UtcNow;
        var minute = now.Ticks / TimeSpan.TicksPerMinute;
        if (lastMinutes.GetValueOrDefault(eventId) != minute)
        {
            lastMinutes[eventId] = minute;
            var text = $"{formatter(state, exception)} {exception?.GetType().Name}".ReplaceLineEndings(" ").Trim();
            Console.Error.WriteLine(FormattableString.Invariant($"{now:HH:mm:ss} Orleans: {text}"));
        }
    }

    public void Dispose() => lastMinutes.Clear();
}
