namespace BotArmy.Engine.Metrics;

/// <summary>One cause of failures or of deaths.</summary>
public readonly record struct ErrorKey(string Step, string Message, BtOutcome Outcome, Phase Phase)
{
    /// <summary>It is the refusal of a login, which ended the run.</summary>
    internal bool EndedLogin => this is { Phase: Phase.Login, Outcome: BtOutcome.Error };
}
