using BotArmy.Core.Bots;
using BotArmy.Core.Randomness;
using BotArmy.Core.Trees;

namespace BotArmy.Engine.Bots;

/// <summary>
/// One simulated user: an id, a context, and the channels that run its tree. Members that other threads may use say so;
/// the rest belong to the channel whose turn it is.
/// </summary>
public sealed class Bot(Run run, RunTree tree, long id) : IBot
{
    private const long ScriptStream = -1;

    private readonly TimeSpan born = run.Clock.Now;
    private volatile Channel? main;
    private volatile Mailbox? mailbox;
    private volatile bool finishing;
    private volatile bool stopping;
    private volatile bool cancelled;
    private volatile bool closed;
    private volatile (object Key, object Value)[] locals = [];
    private BotContext? context;

    public Run Run => run;

    public RunTree Tree => tree;

    public long Id => id;

    public DateTime StartTime => (run.Clock.StartTime + born).LocalDateTime;

    public TimeSpan Age => run.Clock.Now - born;

    public BotContext Context =>
        context ?? Interlocked.CompareExchange(ref context, NewContext(), null) ?? context;

    public Random Random => field ??= new SeededRandom(new RandomStream(run.Plan.Seed, id, ScriptStream));

    /// <summary>Records or overrules the random choices of the bot's tree.</summary>
    public IChoices? Choices { get; init; }

    public long Pass { get; set; }

    public bool IsLast { get; set; }

    public Channel? Main
    {
        get => main;
        set => main = value;
    }

    /// <summary>The other channels, if a background subtree has started.</summary>
    public Background? Background { get; set; }

    public Mailbox? Mailbox => mailbox;

    public bool IsFinishing => finishing;

    /// <summary>After a refused login no bot may try again, though the stop has yet to reach it.</summary>
    public bool IsStopping => stopping || (run.Failed.IsCancellationRequested && id != IBot.HookId);

    public bool IsCancelled => cancelled;

    public bool IsClosed
    {
        get => closed;
        set => closed = value;
    }

    /// <summary>What the bot holds for its life, such as its cookies or a socket, in the order of their making.</summary>
    public IEnumerable<object> Locals => locals.Select(local => local.Value);

    IRun IBot.Run => run;

    BtNode IBot.Tree => tree.Compiled[0].Node;

    IChannel? IBot.Main => main;

    bool IBot.IsSteered => Choices is not null;

    public object? GetLocal(object key, Func<IBot, object>? create)
    {
        foreach (var local in locals)
        {
            if (local.Key == key)
            {
                return local.Value;
            }
        }

        return create is null ? null : AddLocal(key, create);
    }

    public void Count(string counter, double amount = 1) => tree.Count(counter, run.Clock.Now, amount);

    public void Record(string step, BotStepKind kind, BtOutcome outcome, TimeSpan duration) =>
        run.Recorder.Record(tree.Step(step, kind), outcome, duration);

    public void Write(OutputKind kind, string text)
    {
        text = run.Secrets.Redact(text, this);
        run.Output.Write(id, kind, text);
        foreach (var observer in run.ActionObservers)
        {
            observer.LineWritten(this, kind, text);
        }
    }

    public bool Post(Mail mail)
    {
        if (closed)
        {
            return false;
        }

        var box = mailbox ?? Interlocked.CompareExchange(ref mailbox, new Mailbox(), null) ?? mailbox;
        if (!box.TryAdd(mail))
        {
            Count("Messages dropped");
            run.Warn($"A bot's mailbox overflowed at {Mailbox.Capacity} messages or 64 MB; "
                + "see the metric 'Messages dropped'.");
            return false;
        }

        Wake();
        return true;
    }

    public void Wake()
    {
        // Pairs with the fence in a channel that is about to park: one of the two sees what the other wrote.
        Interlocked.MemoryBarrier();
        main?.Wake();
        Background?.Wake();
    }

    /// <summary>From any thread: the bot completes the pass that it is in, and begins no other.</summary>
    public void StopAfterPass()
    {
        finishing = true;
        Wake();
    }

    /// <summary>The first deadline, from any thread: waits end, and no new action starts.</summary>
    public void Stop()
    {
        stopping = true;
        Wake();
    }

    /// <summary>The second deadline, from any thread: the action in progress is cancelled.</summary>
    public void Cancel()
    {
        cancelled = true;
        Stop();
        main?.Cancel();
        Background?.Cancel();
    }

    /// <summary>Locked, since what arrives on another thread may need a local too.</summary>
    private object AddLocal(object key, Func<IBot, object> create)
    {
        lock (this)
        {
            if (GetLocal(key, null) is not { } made)
            {
                made = create(this);
                locals = [.. locals, (key, made)];
            }

            return made;
        }
    }

    private BotContext NewContext() => Contexts.Create(id, tree.Compiled[0].Node, StartTime);
}
