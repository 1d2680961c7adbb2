using BotArmy.Engine.Trees;

namespace BotArmy.Engine.Bots;

/// <summary>
/// One simulated user: an id, a context, and the channels that run its tree. Members that other threads may use say so;
/// the rest belong to the channel whose turn it is.
/// </summary>
internal sealed class Bot(Run run, RunTree tree, long id)
{
    /// <summary>The id of the bot that runs -Setup and -Teardown.</summary>
    public const long HookId = -1;

    private const long ScriptStream = -1;

    private readonly TimeSpan born = run.Clock.Now;
    private volatile Channel? main;
    private volatile Mailbox? mailbox;
    private volatile bool stopping;
    private volatile bool cancelled;
    private volatile bool closed;
    private volatile object[] companions = [];
    private BotContext? context;

    public Run Run => run;

    public RunTree Tree => tree;

    public long Id => id;

    public DateTime StartTime => (run.Clock.StartTime + born).LocalDateTime;

    public TimeSpan Age => run.Clock.Now - born;

    public BotContext Context =>
        context ?? Interlocked.CompareExchange(ref context, NewContext(), null) ?? context;

    /// <summary>The draws of the bot's scripts. They never shift the draws of its tree.</summary>
    public Random Random => field ??= new SeededRandom(new RandomStream(run.Plan.Seed, id, ScriptStream));

    /// <summary>Records or overrules the random choices of the bot's tree.</summary>
    public IChoices? Choices { get; init; }

    /// <summary>The pass that the bot is making, counted from 1.</summary>
    public long Pass { get; set; }

    /// <summary>No other bot takes this one's place when it ends, since it would have nothing to do.</summary>
    public bool IsLast { get; set; }

    /// <summary>The channel that runs the tree, or the hook before or after it. Any thread may read it.</summary>
    public Channel? Main
    {
        get => main;
        set => main = value;
    }

    /// <summary>The other channels, if a background subtree has started.</summary>
    public Background? Background { get; set; }

    public Mailbox? Mailbox => mailbox;

    public bool IsStopping => stopping;

    public bool IsCancelled => cancelled;

    /// <summary>The bot has ended, or has died and runs only its OnStop hook. It takes no more mail.</summary>
    public bool IsClosed
    {
        get => closed;
        set => closed = value;
    }

    /// <summary>What the bot holds for its life, such as its cookies or a socket, in the order of their making.</summary>
    public IReadOnlyList<object> Companions => companions;

    /// <summary>The bot's companion of a type, if it has one. Any thread may ask.</summary>
    public T? Find<T>()
        where T : class
    {
        foreach (var companion in companions)
        {
            if (companion is T found)
            {
                return found;
            }
        }

        return null;
    }

    /// <summary>The bot's one companion of a type, made on first use and disposed when the bot ends.</summary>
    public T Companion<T>(Func<Bot, T> create)
        where T : class
    {
        if (Find<T>() is { } companion)
        {
            return companion;
        }

        // Locked, since a message that arrives on another thread makes the inbox.
        lock (this)
        {
            if (Find<T>() is not { } made)
            {
                made = create(this);
                companions = [.. companions, made];
            }

            return made;
        }
    }

    public void Write(OutputKind kind, string text)
    {
        text = run.Secrets.Redact(text, this);
        run.Output.Write(id, kind, text);
        foreach (var observer in run.Observers)
        {
            observer.LineWritten(this, kind, text);
        }
    }

    /// <summary>Leaves mail for the bot, from any thread. Mail that finds the mailbox full is counted and dropped.</summary>
    public bool Post(Mail mail)
    {
        if (closed)
        {
            return false;
        }

        var box = mailbox ?? Interlocked.CompareExchange(ref mailbox, new Mailbox(), null) ?? mailbox;
        if (!box.TryAdd(mail))
        {
            tree.Count("Messages dropped", run.Clock.Now);
            run.Warn($"A bot's mailbox overflowed at {Mailbox.Capacity} messages or 64 MB; "
                + "see the metric 'Messages dropped'.");
            return false;
        }

        Wake();
        return true;
    }

    /// <summary>Makes each waiting channel look again at what it waits for. Any thread may call it.</summary>
    public void Wake()
    {
        // Pairs with the fence in a channel that is about to park: one of the two sees what the other wrote.
        Interlocked.MemoryBarrier();
        main?.Wake();
        Background?.Wake();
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

    private BotContext NewContext() => new(id, tree.Compiled[0].Node, StartTime);
}
