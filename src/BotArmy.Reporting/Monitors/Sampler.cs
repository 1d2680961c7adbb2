using System.Numerics;
using BotArmy.Core.Scripts;
using BotArmy.Engine.Bots;

namespace BotArmy.Reporting.Monitors;

/// <summary>Feeds one monitor's gauge. Whatever goes wrong is a warning, and the next second gets a new try.</summary>
internal sealed class Sampler : IAsyncDisposable
{
    private const int MostWarnings = 3;

    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan LastWait = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    private readonly string name;
    private readonly Run run;
    private readonly Func<bool>? isOnDuty;
    private readonly IDisposable source;
    private readonly Func<Task<object?>> read;
    private readonly HashSet<string> warned = [];
    private Task sampling = Task.CompletedTask;
    private volatile bool isClosed;
    private bool hasAnswered;

    public Sampler(MonitorSource monitor, Run run, Func<bool>? isOnDuty)
    {
        name = monitor.Name;
        this.run = run;
        this.isOnDuty = isOnDuty;
        if (monitor.Script is { } script)
        {
            var session = ScriptLanguage.Current.OpenSession(script);
            source = session;
            read = session.EvaluateAsync;
        }
        else
        {
            var page = new MetricsPage(monitor, run.Clock);
            source = page;
            read = page.ReadAsync;
        }
    }

    /// <param name="over">Cancelled when the load has ended.</param>
    public void Begin(CancellationToken over) => sampling = Task.Run(() => RunAsync(over), CancellationToken.None);

    public async ValueTask DisposeAsync()
    {
        // A short run still gets its one value.
        if (!hasAnswered && !await run.Clock.EndsWithinAsync(sampling, LastWait, CancellationToken.None))
        {
            Warn("gave no value before the run ended.");
        }

        isClosed = true;
        source.Dispose();
    }

    private static double? ToNumber(object? value) => value switch
    {
        bool flag => flag ? 1 : 0,
        TimeSpan time => time.TotalMilliseconds,
        BigInteger huge => (double)huge,
        string text => double.TryParse(text, CultureInfo.InvariantCulture, out var number)
            && !text.Contains(',') ? number : null,
        IConvertible plain when plain.GetTypeCode() is >= TypeCode.SByte and <= TypeCode.Decimal =>
            plain.ToDouble(null),
        _ => null,
    };

    private async Task RunAsync(CancellationToken over)
    {
        var began = run.Clock.Now;
        do
        {
            await (isOnDuty?.Invoke() == false ? Task.CompletedTask : SampleAsync());

            // In the middle of each second of the timeline, so that none gets two values and its neighbour none.
            var next = Math.Max(1, Math.Floor(((run.Clock.Now - began) / Interval) + 0.5)) + 0.5;
            await run.Clock.UntilAsync(began + (next * Interval), over);
        }
        while (!over.IsCancellationRequested);
    }

    private async Task SampleAsync()
    {
        try
        {
            var reading = read();
            if (!await run.Clock.EndsWithinAsync(reading, Patience, CancellationToken.None))
            {
                Warn($"took over {Durations.Format(Patience)} to give a value.");
            }

            Record(await reading);
        }
        catch (Exception fault)
        {
            Warn($"failed: {fault.Message}");
        }

        hasAnswered = true;
    }

    private void Record(object? value)
    {
        if (ToNumber(value) is { } number && double.IsFinite(number))
        {
            run.Recorder.Measure(run.Trees[0].Step(name, BotStepKind.Gauge), number, run.Clock.Now);
        }
        else if (value != MetricsPage.NotYet)
        {
            var given = value is null ? "nothing"
                : value is string or double ? $"'{value}'"
                : $"a {value.GetType().Name}";
            Warn($"gave {given}, where a number was expected.");
        }
    }

    private void Warn(string what)
    {
        lock (warned)
        {
            if (!isClosed && warned.Count < MostWarnings && warned.Add(what))
            {
                run.Warn($"The monitor '{name}' {(what.Length > 300 ? what[..300] + "..." : what)}");
            }
        }
    }
}
