using System.Collections.Concurrent;
using BotArmy.Core.Nodes;
using BotArmy.Core.Scripts;
using BotArmy.Core.Trees;
using BotArmy.Engine.Metrics;
using BotArmy.Engine.Secrets;

namespace BotArmy.Engine.Bots;

/// <summary>
/// What the bots of one run in this process share: the plan, the clock, the measurements and its locals.
/// </summary>
public sealed class Run : IRun, IBlockingRecorder, IAsyncDisposable
{
    private readonly ConcurrentDictionary<object, Lazy<object>> locals = new();
    private readonly Dictionary<Phase, RunTree> hooks;
    private readonly CancellationTokenSource failed = new();
    private bool hasFailed;

    public Run(RunPlan plan, TimeProvider time)
    {
        Plan = plan;
        Clock = new Clock(time);
        Output = new RunOutput(Clock);
        Trees = [.. plan.Trees.Select((tree, index) => new RunTree(tree.Root, index, Phase.Load, Recorder))];
        hooks = plan.Hooks.ToDictionary(hook => hook.Key, hook => new RunTree(hook.Value, 0, hook.Key, Recorder));
    }

    /// <summary>Its token is cancelled when the last bot has ended.</summary>
    public event Action<CancellationToken>? LoadBegan;

    /// <summary>
    /// Cancelled if the run cannot go on. The cause is recorded, and whatever starts the bots stops them.
    /// </summary>
    public CancellationToken Failed => failed.Token;

    public RunPlan Plan { get; }

    public Clock Clock { get; }

    public Recorder Recorder { get; } = new();

    public RunOutput Output { get; }

    public ISecrets Secrets { get; } = new Redactor();

    public IRunValues? Values { get; set; }

    public bool IsSolo { get; set; }

    /// <summary>Whether the load makes up for a bot that dies. Whatever starts the bots sets it.</summary>
    public bool ReplacesBots { get; set; }

    /// <summary>Told of each step that fails with a cause, a script's request too, on its bot's turn.</summary>
    public Action<Channel, StepFailure>? OnFailure { get; set; }

    public IReadOnlyList<RunTree> Trees { get; }

    /// <summary>The bots that are alive, by id.</summary>
    public ConcurrentDictionary<long, Bot> Bots { get; } = new();

    /// <summary>Whatever starts the bots sets it.</summary>
    public Func<Headcount>? CountBots { get; set; }

    public Headcount? Headcount => CountBots?.Invoke();

    public IActionObserver[] ActionObservers { get; private set; } = [];

    public IBotObserver[] BotObservers { get; private set; } = [];

    IEnumerable<IBot> IRun.Bots => Bots.Select(entry => entry.Value);

    public IBot? FindBot(long id) => Bots.GetValueOrDefault(id);

    public RunTree? Hook(Phase phase) => hooks.GetValueOrDefault(phase);

    public void Observe(IActionObserver observer) => ActionObservers = [.. ActionObservers, observer];

    public void Observe(IBotObserver observer) => BotObservers = [.. BotObservers, observer];

    public void Count(string counter, double amount) => Trees[0].Count(counter, Clock.Now, amount);

    public void RecordLogin(string step, Outcome outcome, TimeSpan duration)
    {
        var key = new StepKey(step, BotStepKind.Request, Phase.Login, 0);
        Recorder.Record(Recorder.Steps.Get(key), outcome.Kind, duration);
        RecordLoginCause(step, outcome);
    }

    public void FailLogin(string step, string cause)
    {
        // Bots that have a login each are refused together, and one reason says it.
        if (!Interlocked.Exchange(ref hasFailed, true))
        {
            RecordLoginCause(step, Outcome.Error(cause));
        }

        failed.Cancel();
    }

    public void Declare(string name, BotStepKind kind) => Recorder.Declare(name, kind);

    public object GetLocal(object key, Func<IRun, object> create) =>
        locals.GetOrAdd(key, static (_, made) => new(() => made.create(made.run)), (create, run: this)).Value;

    /// <summary>Lets each feature, node and script get ready, or refuse the run. Call it once.</summary>
    public void Prepare()
    {
        Plan.Features.ForEach(feature => feature.Attach(this));

        Plan.OnAction?.Prepare(this);
        foreach (var node in Plan.Nodes.Distinct())
        {
            (node as Leaf)?.Prepare(this);
            (node as IPausingBranch)?.Prepare(this);
            foreach (var script in node.Settings.Values.OfType<Script>())
            {
                script.Prepare(this);
            }
        }
    }

    public void BeginLoad(CancellationToken over) => LoadBegan?.Invoke(over);

    public void Warn(string message) => Recorder.Warn(Secrets.Redact(message, null));

    public void RecordBlocking(TimeSpan period, double waitSeconds, IReadOnlyList<string> lines) =>
        Recorder.RecordBlocking(
            new LagStats(0, waitSeconds, period.TotalSeconds), [.. lines.Select(line => Secrets.Redact(line, null))]);

    public async ValueTask DisposeAsync()
    {
        foreach (var local in locals.Values.Where(local => local.IsValueCreated))
        {
            await Disposal.ReleaseAsync(local.Value, this);
        }
    }

    private void RecordLoginCause(string step, Outcome outcome)
    {
        if (Secrets.Redact(outcome.Cause, null) is { } cause)
        {
            var key = new ErrorKey(step, cause, outcome.Kind, Phase.Login);
            Recorder.RecordCause(key, "", static path => new ErrorStats(IBot.HookId, path, null));
        }
    }
}
