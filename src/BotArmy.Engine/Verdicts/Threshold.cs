using System.IO.Enumeration;
using BotArmy.Engine.Metrics;

namespace BotArmy.Engine.Verdicts;

/// <summary>One rule of a verdict: [step:] metric op value [over window].</summary>
/// <param name="Step">A step's or a custom metric's name, with wildcards. Null for all requests.</param>
/// <param name="Limit">In <paramref name="Unit"/>.</param>
/// <param name="Unit">"ms", "%", or "" for a bare number.</param>
public sealed record Threshold(string Text, string? Step, Metric Metric, string Operator, double Limit, string Unit)
{
    /// <summary>A percentile or a share of fewer samples than this is too unsteady to stop a run for.</summary>
    public const int EnoughToAbort = 10;

    // No step takes this many seconds, so whoever wrote such a bare number was thinking of milliseconds.
    private const double UnlikelySeconds = 30;

    public double Percent { get; init; }

    /// <summary>The part of a request's time that it is about, or null for the whole.</summary>
    public RequestPhase? Phase { get; init; }

    /// <summary>For <see cref="Metric.Status"/>, as in 429 or 5xx.</summary>
    public string? Status { get; init; }

    public TimeSpan? Window { get; init; }

    /// <summary>Whether it reads what only requests have.</summary>
    public bool NeedsDetails =>
        Phase is not null || Metric is Metric.Status or Metric.BytesSent or Metric.BytesReceived;

    public bool IsDuration => Metric is Metric.Min or Metric.Mean or Metric.Percentile or Metric.Max;

    public bool IsUpperBound => Operator is "<" or "<=" || (Operator is "==" && Limit == 0);

    public bool IsPattern => Step?.AsSpan().ContainsAny('*', '?') == true;

    public bool NamesPasses => StepKey.IterationName.Equals(Step, StringComparison.OrdinalIgnoreCase);

    /// <summary>What to say if it turns out to be about a time, and not about a gauge or a counter.</summary>
    public string? BareNumberWarning => this is { IsDuration: true, Unit: "", Limit: >= UnlikelySeconds }
        ? $"In the threshold '{Text}' the bare number means seconds. For milliseconds, add 'ms'."
        : null;

    public bool Names(string step) => Step is not null
        && (step.Equals(Step, StringComparison.OrdinalIgnoreCase) || FileSystemName.MatchesSimpleExpression(Step, step));

    /// <summary>Whether it counts the fault, and so judges it in place of the default rule.</summary>
    public bool Covers(Fault fault) => (Metric, fault.Kind) switch
    {
        (Metric.Lag, FaultKind.Lag) or (Metric.Dropped, FaultKind.LostArrivals) => true,
        (Metric.Lag, FaultKind.LostTime) => Unit == "%",
        (Metric.Errors, FaultKind.Death) or (Metric.Failures, FaultKind.Request) => Step is null || Names(fault),
        (Metric.Failures, FaultKind.Connection or FaultKind.Action) => Names(fault),
        _ => false,
    };

    /// <returns>That of the worst rows, or null if the data has nothing to say.</returns>
    public Reading? Read(ThresholdData data)
    {
        var readings = data.Rows.DefaultIfEmpty(RowGroup.Empty).Select(rows => Read(data, rows)).OfType<Reading>()
            .ToList();
        return readings.Count > 1 ? readings.Aggregate((worst, next) => IsWorse(next, worst) ? next : worst)
            : readings is [var only] ? only with { Row = null }
            : null;
    }

    public bool IsWorse(Reading one, Reading other) =>
        one.Passed != other.Passed ? !one.Passed : IsUpperBound ? one.Actual > other.Actual : one.Actual < other.Actual;

    public string UnitOf(RowGroup rows) =>
        IsDuration && rows.ValueKind is null ? "ms"
        : Metric == Metric.Rate ? "/s"
        : Unit == "%" || Metric == Metric.Lag ? Unit : "";

    private bool Names(Fault fault) => fault.Names.Any(Names) || (fault.CountsAgainstPass && NamesPasses);

    private Reading? Read(ThresholdData data, RowGroup rows) => Measure(data, rows) is { } actual
        ? new Reading(actual, UnitOf(rows), Accepts(actual, rows), TallyOf(rows).Count, rows.Kind)
        : null;

    private StepStats TallyOf(RowGroup rows) =>
        Phase is { } phase ? new StepStats { Durations = rows.Tally.Details?[phase] ?? new() } : rows.Tally;

    private bool HasStatus(int status) =>
        Status == (Status![^1] == 'x' ? $"{status / 100}xx" : status.ToString(CultureInfo.InvariantCulture));

    private double? Measure(ThresholdData data, RowGroup rows)
    {
        var stats = TallyOf(rows);
        var details = rows.Tally.Details;
        var readings = stats.Readings;
        var kind = rows.ValueKind;
        var amount = kind == BotStepKind.Counter ? readings.Sum : stats.Count;
        return Metric switch
        {
            _ when NeedsDetails && details is null => null,
            Metric.Status =>
                Share(details!.Statuses.Where(each => HasStatus(each.Key)).Sum(each => each.Value), stats.Count),
            Metric.BytesSent => details!.BytesSent,
            Metric.BytesReceived => details!.BytesReceived,
            Metric.Errors => Share(data.Deaths, Step is null ? data.Bots + data.BotsCarriedOver : stats.Count),
            Metric.Dropped => Share(data.Dropped, data.Dropped + data.Bots),
            Metric.Lag => Unit == "%" ? data.Lag.Percent : data.LongestLag.TotalMilliseconds,
            Metric.Count => amount,
            Metric.Rate => data.Seconds > 0 ? amount / data.Seconds : null,
            Metric.Value when kind == BotStepKind.Counter => amount,
            _ when stats.Count == 0 => null,

            // Exempt requests count when there are no others, or the threshold would pass without judging anything.
            Metric.Failures when Step is null && stats.NotExempt > 0 =>
                Share(stats.NotExemptFailures, stats.NotExempt),
            Metric.Failures => Share(stats.Failed + stats.Errors, stats.Count),
            Metric.Value => kind is null ? null : readings.Last,
            Metric.Min => kind is null ? stats.Durations.Min.TotalMilliseconds : readings.Min,
            Metric.Mean => kind is null ? stats.Durations.Mean.TotalMilliseconds : readings.Sum / readings.Count,
            Metric.Max => kind is null ? stats.Durations.Max.TotalMilliseconds : readings.Max,
            _ => kind is null ? stats.Durations.Percentile(Percent).TotalMilliseconds : null,
        };
    }

    private bool Accepts(double actual, RowGroup rows)
    {
        // A bare number is seconds against a duration, as everywhere, and itself against a gauge.
        var limit = IsDuration && Unit == "" && rows.ValueKind is null ? Limit * 1000 : Limit;
        return Operator switch
        {
            "<" => actual < limit,
            "<=" => actual <= limit,
            ">" => actual > limit,
            ">=" => actual >= limit,
            "==" => actual == limit,
            _ => actual != limit,
        };
    }

    private double? Share(long part, long whole) =>
        Unit != "%" ? part : part > 0 ? 100.0 * part / Math.Max(part, whole) : 0;
}
