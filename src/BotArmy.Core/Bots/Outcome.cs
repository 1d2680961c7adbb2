namespace BotArmy.Plugins;

/// <summary>How an action ended, and why.</summary>
/// <param name="Cause">Results count equal causes together, so a cause leaves out what differs from bot to bot.</param>
public readonly record struct Outcome(BtOutcome Kind, string? Cause = null)
{
    public static Outcome Succeed => new(BtOutcome.Succeed);

    public static Outcome Continue => new(BtOutcome.Continue);

    public static Outcome Done => new(BtOutcome.Done);

    public static Outcome Interrupted => new(BtOutcome.Interrupted);

    public bool EndsBot => Kind is BtOutcome.Done or BtOutcome.Error or BtOutcome.Interrupted;

    public static Outcome Fail(string? cause = null) => new(BtOutcome.Fail, cause);

    public static Outcome Error(string cause) => new(BtOutcome.Error, cause);
}
