using BotArmy.Engine.Bots;

namespace BotArmy.Engine.Solo;

/// <summary>
/// Accompanies one bot that runs alone: it holds the tape of its choices, and says when it has gone far enough.
/// </summary>
public sealed class SoloControl : IActionObserver
{
    private Bot? bot;

    /// <summary>The choices to make. Null to let the bot draw.</summary>
    public IReadOnlyList<Choice>? Script { get; init; }

    /// <summary>Whether to record the choices of a bot that draws its own.</summary>
    public bool Records { get; init; }

    public long MostSteps { get; init; } = long.MaxValue;

    /// <summary>An action that fails with a cause, such as a status of 500, ends the bot as an error would.</summary>
    public bool Strict { get; init; }

    /// <summary>The first pass that fails is the last.</summary>
    public bool EndsAtFailedPass { get; init; }

    public ChoiceRecorder? Recorder => field ??= Script is null && !Records ? null : new ChoiceRecorder(Script, End);

    /// <summary>The actions of the tree itself, without those of hooks and background channels.</summary>
    public long Steps { get; private set; }

    /// <summary>The guide stopped the bot, in the middle of a pass.</summary>
    public bool HasEnded { get; private set; }

    public bool SawFailedPass { get; private set; }

    /// <summary>The first action that failed with a cause.</summary>
    public Death? FirstFailure { get; private set; }

    /// <summary>The failure that ended the bot, if it is strict.</summary>
    public Death? StrictFailure => Strict ? FirstFailure : null;

    public void Attach(Bot lone)
    {
        bot = lone;
        lone.Run.Observe(this);
    }

    /// <summary>Whether the bot makes another pass after one that ended so.</summary>
    public bool GoesOn(BtOutcome outcome)
    {
        SawFailedPass |= outcome == BtOutcome.Fail && !HasEnded;
        return !HasEnded && !(EndsAtFailedPass && SawFailedPass) && Recorder?.TryBeginPass() != false;
    }

    public void ActionEnded(IChannel channel, Outcome outcome, TimeSpan duration)
    {
        // What fails because the bot is being stopped is no finding.
        if (outcome is { Kind: BtOutcome.Fail, Cause: { } cause } && FirstFailure is null && !channel.IsCancelled)
        {
            FirstFailure = new Death(
                channel.Node.Name,
                channel.Run.Secrets.Redact(cause, channel.Bot),
                ((Channel)channel).Path);
        }

        Steps += channel is { IsBackground: false, Phase: Phase.Load } ? 1 : 0;
        if (StrictFailure is not null || Steps >= MostSteps)
        {
            End();
        }
    }

    private void End()
    {
        HasEnded = true;
        bot!.Stop();
    }
}
