using BotArmy.Core.Nodes;
using BotArmy.Core.Trees;

namespace BotArmy.Engine.Bots;

/// <summary>The loop at the heart of the engine: the passes of one channel through its tree.</summary>
internal static class PassLoop
{
    // A bot whose actions never wait gives up its thread after this many, so that others get their share.
    private const int LongestStreak = 64;

    private static readonly Outcome TimedOut = Outcome.Fail("Timed out: the limit of New-BtTimeout passed");
    private static readonly Outcome Overdue = Outcome.Fail("Cancelled: still running when the grace period ended");

    /// <param name="life">
    /// Decides on each next pass, and is told of the last. Without it there is one, unless the channel loops.
    /// </param>
    /// <returns>Succeed or Fail if the tree ended, or else what ended the bot. Its cause is already counted.</returns>
    public static async Task<Outcome> RunAsync(Channel channel, BotLifecycle? life = null)
    {
        var cursor = channel.Cursor;
        Outcome outcome;
        do
        {
            outcome = Move(channel, null, null);
            while (!outcome.EndsBot && cursor.Status != CursorStatus.End)
            {
                if (channel.Streak >= LongestStreak || channel.HasMail || channel.Bot.Background is not null)
                {
                    outcome = await GiveWayAsync(channel);
                    if (outcome.Kind == BtOutcome.Done)
                    {
                        channel.Meter.RecordArrival();
                    }
                }

                if (outcome.EndsBot || channel.IsStopping)
                {
                    outcome = outcome.EndsBot ? outcome : Outcome.Interrupted;
                    break;
                }

                channel.IsInPass |= cursor.Status == CursorStatus.Leaf;
                channel.ArmDeadline();
                channel.Meter.BeginAction();
                try
                {
                    // Most bots are thinking at any moment. Parked from here, each needs one async method less.
                    if (cursor.Node is WaitNode { IsScripted: false } wait && channel.IsUndisturbed)
                    {
                        var until = channel.Now + wait.Draw(channel);
                        var parks = until > channel.Now;
                        channel.Streak = parks ? 0 : channel.Streak + 1;
                        await (parks ? channel.ParkAsync(until) : ValueTask.CompletedTask);
                        outcome = await channel.WaitUntilAsync(until, Outcome.Succeed, null, parks);
                    }
                    else
                    {
                        var action = Start(channel);
                        channel.Streak = action.IsCompleted ? channel.Streak + 1 : 0;
                        outcome = await action;
                    }
                }
                catch (Exception fault)
                {
                    outcome = channel.OutcomeOf(fault);
                }

                var missed = channel.DisarmDeadline();
                outcome = outcome.Kind == BtOutcome.Interrupted ? Explain(channel, missed is not null) : outcome;
                var duration = channel.Meter.EndAction(outcome);
                NoteFailure(channel, outcome);
                if (cursor.Status == CursorStatus.Leaf && channel.Meter.IsWatched)
                {
                    outcome = await ShowAsync(channel, outcome, duration);
                }

                outcome = outcome.EndsBot ? outcome : Move(channel, outcome.Kind, missed);
            }

            outcome = Conclude(cursor, outcome);
            channel.IsInPass = false;
            if (!(life?.TryBeginNext(channel, outcome) ?? (channel.Loops && !outcome.EndsBot)))
            {
                break;
            }

            if (channel.LastFailure is not null)
            {
                outcome = outcome.Kind == BtOutcome.Fail ? await SkippedWait.TakeAsync(channel) : outcome;
                channel.LastFailure = null;
                channel.Meter.Begin(channel.Now);
            }
        }
        while (!outcome.EndsBot);

        _ = life?.FinishAsync(channel.Bot, outcome.Kind);
        return outcome;
    }

    private static void NoteFailure(Channel channel, Outcome outcome)
    {
        if (outcome.Kind == BtOutcome.Fail && channel.Meter.Failure is { } failure)
        {
            channel.LastFailure = failure;
        }
        else if (channel.LastFailure is not null && channel.Cursor.Node is WaitNode)
        {
            channel.LastFailure = null;
        }
    }

    private static Outcome Conclude(Cursor cursor, Outcome last)
    {
        if (last.EndsBot)
        {
            cursor.Abandon(last.Kind);
            return last;
        }

        return cursor.Succeeded ? Outcome.Succeed : Outcome.Fail();
    }

    private static ValueTask<Outcome> Start(Channel channel) => channel.Cursor switch
    {
        { Status: CursorStatus.Leaf } cursor => ((Leaf)cursor.Node).RunAsync(channel),
        { Status: CursorStatus.Pause } cursor => ((IPausingBranch)cursor.Node).PauseAsync(channel, cursor),
        { Status: CursorStatus.Held } => SkippedWait.TakeAsync(channel),
        var cursor => new(cursor.Succeeded ? Outcome.Succeed : Outcome.Fail()),
    };

    /// <summary>
    /// An action that was cut short by a time-out, or outlasted the grace period, has failed: leaving it out would hide
    /// the slowest requests of all. A wait that a stop ends, or a background channel's last poll, is no failure.
    /// </summary>
    private static Outcome Explain(Channel channel, bool timedOut) =>
        timedOut ? TimedOut
        : channel is { IsBackground: false, IsCancelled: true, Cursor.Node: Leaf { IsWait: false } } ? Overdue
        : Outcome.Interrupted;

    /// <summary>Moves the cursor on from an outcome, or to the start. A user's own node kind may throw here.</summary>
    private static Outcome Move(Channel channel, BtOutcome? from, TimeSpan? missedDeadline)
    {
        try
        {
            if (from is null)
            {
                channel.Cursor.Restart();
            }
            else if (missedDeadline is { } deadline)
            {
                channel.Cursor.Expire(deadline > channel.Now ? deadline : channel.Now);
            }
            else if (from == BtOutcome.Continue)
            {
                channel.Streak = LongestStreak;
            }
            else
            {
                channel.Cursor.Advance(from == BtOutcome.Succeed);
            }

            return Outcome.Succeed;
        }
        catch (Exception fault)
        {
            return channel.CountError(channel.Cursor.Node.Name, Outcome.Error(fault.Message));
        }
    }

    /// <summary>Between two actions: lets other bots, the bot's other channels and its mail have their turn.</summary>
    private static async ValueTask<Outcome> GiveWayAsync(Channel channel)
    {
        channel.LeaveTurn();
        if (channel.Streak >= LongestStreak)
        {
            channel.Streak = 0;
            await Task.Yield();
        }

        await channel.TakeTurnAsync();
        return channel.HasMail ? await channel.HandleMailAsync() : Outcome.Succeed;
    }

    /// <summary>Shows an action to the observers and the -OnAction hook. Only an error in the hook changes the outcome.</summary>
    private static async ValueTask<Outcome> ShowAsync(Channel channel, Outcome outcome, TimeSpan duration)
    {
        foreach (var observer in channel.Run.ActionObservers)
        {
            observer.ActionEnded(channel, outcome, duration);
        }

        if (channel.Run.Plan.OnAction is not { } hook || outcome.Kind == BtOutcome.Interrupted || channel.IsCancelled)
        {
            return outcome;
        }

        var before = channel.Meter.Net;
        var reply = await hook.EvaluateAsync(channel, new("Action", new BtTraceEntry(channel, outcome, duration)));
        channel.Meter.Exclude(channel.Meter.Net - before);
        return reply.Outcome.Kind == BtOutcome.Error && outcome.Kind != BtOutcome.Error
            ? channel.CountError("OnAction", reply.Outcome)
            : outcome;
    }
}
