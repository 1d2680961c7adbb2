namespace BotArmy.PowerShell.Metrics;

/// <summary>Records a figure of your own from inside an action: a counter, a gauge or a timing.</summary>
/// <remarks><para>It appears in the result's Metrics, and thresholds can name it.</para></remarks>
/// <example>
/// <code>New-BtAction 'Check out' { Add-BotMetric Orders; Add-BotMetric Basket 3 -Kind Gauge }</code>
/// <para>Counts one order, and notes the size of the basket.</para>
/// </example>
/// <example>
/// <code>Add-BotMetric 'Invite delay' ([datetime]::UtcNow - $Context.Invite.Sent)</code>
/// <para>Records a timing, with percentiles.</para>
/// </example>
[Cmdlet(VerbsCommon.Add, "BotMetric")]
[OutputType(typeof(void))]
public sealed class AddBotMetricCommand : BotCommand
{
    /// <summary>The metric's name in the result.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    [ValidateNotBlank]
    [ArgumentCompleter(typeof(NoCompleter))]
    public string Name { get; set; } = "";

    /// <summary>
    /// A number, which for a counter is 1 unless given. A timing takes 250ms, a TimeSpan or a number of seconds.
    /// </summary>
    [Parameter(Position = 1)]
    [ValidateNotNull]
    public object? Value { get; set; }

    /// <summary>
    /// Counter adds up, Gauge keeps the latest, Timing has percentiles. The default is Counter, or Timing for a
    /// TimeSpan.
    /// </summary>
    [Parameter]
    [ValidateSet(nameof(BotStepKind.Counter), nameof(BotStepKind.Gauge), nameof(BotStepKind.Timing))]
    public BotStepKind Kind { get; set; } = BotStepKind.Counter;

    private protected override void Process()
    {
        var channel = CurrentAction.Channel ?? throw new BotArmyException(
            ErrorId.InvalidOperation,
            "Add-BotMetric records into a running bot's result. Call it inside an action or a hook.");
        var given = UserValue.Plain(Value);
        var kind = given is TimeSpan && !this.IsBound(nameof(Kind)) ? BotStepKind.Timing : Kind;
        var value = given ?? (kind == BotStepKind.Counter
            ? 1
            : throw new BotArmyException(
                ErrorId.InvalidArgument, $"The metric '{Name}' is a {kind}, so it needs a value."));
        if (kind == BotStepKind.Timing)
        {
            channel.Meter.Record(Name, kind, Outcome.Succeed, Durations.From(value));
        }
        else
        {
            channel.Meter.Measure(Name, kind, Number(value));
        }
    }

    private double Number(object value) =>
        value is not "" && LanguagePrimitives.TryConvertTo(value, CultureInfo.InvariantCulture, out double number)
        && double.IsFinite(number)
            ? number
            : throw new BotArmyException(
                ErrorId.InvalidArgument,
                $"The metric '{Name}' needs a number, not '{value}'. For a duration, add -Kind Timing.");
}
