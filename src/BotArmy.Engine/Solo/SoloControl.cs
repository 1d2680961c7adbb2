using BotArmy.Core.Nodes;
using BotArmy.Engine.Bots;

namespace BotArmy.Engine.Solo;

/// <summary>
/// Accompanies one bot that runs alone: it holds the tape of its choices, and says when it has gone far enough.
/// </summary>
public sealed class SoloControl : IActionObserver
{
    private Bot? bot;
    private BtTraceEntry? lastFailed;

    /// <summary>The choices to make. Null to let the bot draw.</summary>
    public IReadOnlyList<Choice>? Script { get; init; }

    /// <summary>Whether to record the choices of a bot that draws its own.</summary>
    public bool Records { get; init; }

    public long MostSteps { get; init; } = long.MaxValue;

    /// <summary>A step that fails with a cause, such as a status of 500, ends the bot as an error would.</summary>
    public bool Strict { get; init; }

    /// <summary>The first pass that fails is the last.</summary>
    public bool EndsAtFailedPass { get; init; }

    public ChoiceRecorder? Recorder => field ??= Script is null && !Records ? null : new ChoiceRecorder(Script, End);

    /// <summary>The actions of the tree itself, without those of hooks and background channels.</summary>
    public long Steps { get; private set; }

    /// <summary>The guide stopped the bot, in the middle of a pass.</summary>
    public bool HasEnded { get; private set; }

    public bool SawFailedPass => FailedPass is not null;

    /// <summary>The first pass that ended with Fail: its number, and the action that failed last in it.</summary>
    public (long Number, BtTraceEntry? Action)? FailedPass { get; private set; }

    /// <summary>The steps of the tree that failed with a cause, each with a node at which it did.</summary>
    public Dictionary<(string Step, int Node), string> Failures { get; } = [];

    /// <summary>The first step that failed with a cause.</summary>
    public Death? FirstFailure { get; private set; }

    /// <summary>The failure that ended the bot, if it is strict.</summary>
    public Death? StrictFailure => Strict ? FirstFailure : null;

    public void Attach(Bot lone)
    {
        bot = lone;
        lone.Run.Observe(this);
        lone.Run.OnFailure = OnFailure;
    }

    /// <summary>Whether the bot makes another pass after one that ended so.</summary>
    public bool GoesOn(BtOutcome outcome)
    {
        FailedPass ??= outcome == BtOutcome.Fail && !HasEnded ? (bot!.Pass, lastFailed) : null;
        lastFailed = null;
        return !HasEnded && !(EndsAtFailedPass && SawFailedPass) && Recorder?.TryBeginPass() != false;
    }

    public void ActionEnded(IChannel channel, Outcome outcome, TimeSpan duration)
    {
        if (channel is { IsBackground: false, Phase: Phase.Load, Node: not ParallelNode })
        {
            Steps++;
            lastFailed = outcome.Kind == BtOutcome.Fail
                ? new BtTraceEntry((Channel)channel, outcome, duration)
                : lastFailed;
        }

        if (StrictFailure is not null || Steps >= MostSteps)
        {
            End();
        }
    }

    private void OnFailure(Channel channel, StepFailure failure)
    {
        // What fails because the bot is being stopped is no finding.
        if (channel.IsCancelled)
        {
            return;
        }

        var cause = channel.Run.Secrets.Redact(failure.Cause, channel.Bot);
        FirstFailure ??= new Death(failure.Step, cause, channel.Path);
        if (channel.Phase == Phase.Load)
        {
            Failures[(failure.Step, failure.Node)] = cause;
        }
    }

    private void End()
    {
        HasEnded = true;
        bot!.Stop();
    }
}
