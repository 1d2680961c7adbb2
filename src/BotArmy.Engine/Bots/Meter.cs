using BotArmy.Core.Nodes;
using BotArmy.Core.Trees;
using BotArmy.Engine.Metrics;

namespace BotArmy.Engine.Bots;

/// <summary>
/// Times what one channel does, and records it. Steps are timed net of what the generator added, such as waiting for a
/// worker. A pass is timed gross, from when it was due, so that no delay can hide.
/// </summary>
public sealed class Meter(Channel channel) : IMeter, IGroupTimer
{
    private static readonly TimeSpan Unmeasured = TimeSpan.MinValue;

    private TimeSpan excluded;
    private TimeSpan started;
    private TimeSpan measured;
    private TimeSpan due;
    private bool hasActed;
    private bool isSkipped;
    private bool hasInnerSuccess;
    private Step? previous;
    private RequestDetails? details;

    public object? Response { get; set; }

    /// <summary>
    /// The latest step to fail with a cause in the action in progress, or in the one that has just ended.
    /// </summary>
    public StepFailure? Failure { get; set; }

    public bool IsWatched => channel.Run.ActionObservers.Length > 0 || channel.Run.Plan.OnAction is not null;

    /// <summary>The time on a clock that stands still while the generator adds delay.</summary>
    public TimeSpan Net => channel.Now - excluded;

    private Recorder Recorder => channel.Run.Recorder;

    public void Exclude(TimeSpan time) => excluded += time;

    public void RecordWorkerWait(TimeSpan wait)
    {
        Exclude(wait);
        Recorder.Record(Recorder.WorkerWait, BtOutcome.Succeed, wait);
    }

    public void RecordTimerLag(TimeSpan lag)
    {
        if (lag > TimeSpan.Zero)
        {
            Recorder.Record(Recorder.TimerLag, BtOutcome.Succeed, lag);
        }
    }

    public void SetDuration(TimeSpan duration) => measured = duration;

    public void SetDetails(RequestDetails details) => this.details = details;

    public void SkipStep() => isSkipped = true;

    public void Record(string step, BotStepKind kind, Outcome outcome, TimeSpan duration) =>
        Record(channel.Tree.Step(step, kind), outcome, duration, null);

    public void RecordRequest(string step, Outcome outcome, TimeSpan duration, RequestDetails? details) =>
        Record(channel.Tree.Step(step, BotStepKind.Request), outcome, duration, details);

    public void RecordExempt(string step, Outcome outcome, TimeSpan duration, RequestDetails? details)
    {
        var counted = channel.Tree.Step(step, BotStepKind.Request);
        Recorder.RecordExempt(counted, outcome.Kind, duration, details);
        hasInnerSuccess |= outcome.Kind == BtOutcome.Succeed;
        RecordFailure(counted.Key.Name, BotStepKind.Request, outcome, isJudged: false);
    }

    public void Measure(string metric, BotStepKind kind, double value) =>
        Recorder.Measure(channel.Tree.Step(metric, kind), value, channel.Run.Clock.Now);

    public void KeepTrace(string step, string traceId, BtOutcome outcome, TimeSpan duration) =>
        Recorder.KeepTrace(step, traceId, outcome, duration);

    public void RecordCause(string step, Outcome outcome)
    {
        if (outcome is { Kind: BtOutcome.Fail or BtOutcome.Error, Cause: { } cause })
        {
            var shown = channel.Run.Secrets.Redact(cause, channel.Bot);
            Recorder.RecordCause(new ErrorKey(step, shown, outcome.Kind, channel.Tree.Phase), channel, Sample);
            if (outcome.Kind == BtOutcome.Error && channel.Group?.HasDied != true)
            {
                Count(channel.Run.ReplacesBots ? IncidentKind.Death : IncidentKind.DeathWithoutReplacement, step);
            }
        }
    }

    /// <summary>The first pass is due at this instant, and each later one when the one before it ends.</summary>
    public void Begin(TimeSpan dueAt) => due = dueAt;

    /// <summary>
    /// A paced start is due at this instant. If the pass has done nothing yet, it is due then too. Otherwise the pace
    /// lies inside the pass, whose time includes it like any other wait.
    /// </summary>
    public void Pace(TimeSpan instant) => due = hasActed ? due : instant;

    public void EndPass(BtOutcome outcome)
    {
        var now = channel.Now;
        if (outcome != BtOutcome.Interrupted)
        {
            Recorder.Record(channel.Tree.Iteration, outcome, now - due);
        }

        due = now;
        hasActed = false;
    }

    public void BeginAction()
    {
        started = Net;
        measured = Unmeasured;
        Response = null;
        Failure = null;
        isSkipped = false;
        hasInnerSuccess = false;
    }

    public TimeSpan EndAction(Outcome outcome)
    {
        var cursor = channel.Cursor;
        var tree = channel.Tree;
        var duration = measured == Unmeasured ? Net - started : measured;
        var counts = cursor.Status == CursorStatus.Leaf && outcome.Kind != BtOutcome.Interrupted && !isSkipped;
        var step = counts ? tree.StepOf(cursor.Index) : null;
        if (tree.Phase == Phase.Load)
        {
            var node = new NodeKey(tree.Index, cursor.Index);
            Recorder.RecordAction(node, previous, step, outcome.Kind, duration, details);
        }
        else if (step is not null)
        {
            Recorder.Record(step, outcome.Kind, duration, details);
        }

        details = null;
        if (outcome.Cause is not null)
        {
            // A script that loops over requests for the whole run has to be cancelled in the end.
            var isEndless = hasInnerSuccess && channel.IsCancelled;
            RecordFailure(step?.Key.Name ?? cursor.Node.Name, step?.Key.Kind, outcome, isJudged: !isEndless);
        }
        else if (outcome.Kind == BtOutcome.Interrupted && !channel.IsBackground && !hasInnerSuccess
            && cursor.Node is Leaf and not WaitNode)
        {
            Count(IncidentKind.StoppedWaiting, cursor.Node.Name);
        }

        hasActed |= cursor.Status == CursorStatus.Leaf;
        previous = step ?? previous;
        return duration;
    }

    /// <summary>The bot came to its node, and a message ended it there before the action began.</summary>
    public void RecordArrival()
    {
        if (channel.Tree.Phase == Phase.Load)
        {
            var node = new NodeKey(channel.Tree.Index, channel.Cursor.Index);
            Recorder.RecordAction(node, null, null, BtOutcome.Done, TimeSpan.Zero);
        }
    }

    /// <summary>A named pace is timed from when its start was due, as a pass is.</summary>
    long IGroupTimer.Mark() => (channel.Cursor is { Node: PaceNode, State: not 0 } paced
        ? new TimeSpan(paced.State) - excluded
        : Net).Ticks;

    void IGroupTimer.Record(int node, long mark, BtOutcome outcome)
    {
        if (outcome != BtOutcome.Interrupted)
        {
            Recorder.Record(channel.Tree.StepOf(node)!, outcome, Net - new TimeSpan(mark));
        }
    }

    private void Record(Step step, Outcome outcome, TimeSpan duration, RequestDetails? details)
    {
        Recorder.Record(step, outcome.Kind, duration, details);
        hasInnerSuccess |= outcome.Kind == BtOutcome.Succeed && step.Key.IsRow;
        RecordFailure(step.Key.Name, step.Key.Kind, outcome, isJudged: true);
    }

    private void RecordFailure(string step, BotStepKind? kind, Outcome outcome, bool isJudged)
    {
        RecordCause(step, outcome);
        if (outcome is not { Kind: BtOutcome.Fail, Cause: { } cause })
        {
            return;
        }

        Failure = new StepFailure(step, cause, channel.Cursor.Index);
        if (isJudged)
        {
            channel.Run.OnFailure?.Invoke(channel, Failure);

            // The rows of requests and connections count their failures exactly.
            if (kind is not (BotStepKind.Request or BotStepKind.Connect))
            {
                Count(IncidentKind.ActionFailure, step);
            }
        }
    }

    private void Count(IncidentKind kind, string step)
    {
        var tree = channel.Tree;
        var node = tree.Phase == Phase.Load ? new NodeKey(tree.Index, channel.Cursor.Index) : IncidentKey.Nowhere;
        Recorder.CountIncident(new IncidentKey(kind, tree.Phase, step, node));
    }

    /// <summary>The first bot to meet a cause, and the command that runs that bot alone.</summary>
    private static ErrorStats Sample(Channel channel)
    {
        var bot = channel.Bot;
        var plan = channel.Run.Plan;
        string[] replay =
        [
            plan.Trees[bot.Tree.Index].Replay,
            FormattableString.Invariant($"-Seed {plan.Seed} -BotId {bot.Id}"),
            bot.Pass > 1 ? $"-Iterations {bot.Pass}" : "",
            .. bot.Locals.OfType<IReplayPart>().Select(part => part.ReplayArguments),
        ];
        return new ErrorStats(
            bot.Id,
            channel.Path,
            bot.Id == IBot.HookId ? null : string.Join(' ', replay.Where(part => part.Length > 0)));
    }
}
