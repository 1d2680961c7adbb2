using System.Collections.Concurrent;
using BotArmy.Engine.Logs;
using BotArmy.Engine.Messages;
using BotArmy.Engine.Metrics;
using BotArmy.Engine.Sharing;
using BotArmy.Engine.Trees;

namespace BotArmy.Engine.Bots;

/// <summary>What the bots of one run in this process share: the plan, the clock, the measurements and the services.</summary>
internal sealed class Run : IAsyncDisposable
{
    private readonly ConcurrentDictionary<Type, Lazy<object>> services = new();
    private readonly Dictionary<Phase, RunTree> hooks;

    public Run(RunPlan plan, TimeProvider time)
    {
        Plan = plan;
        Clock = new Clock(time);
        Output = new RunOutput(Clock);
        Secrets = new Redactor(plan.Values);
        Trees = [.. plan.Trees.Select((tree, index) => new RunTree(tree.Root, index, Phase.Load, Recorder))];
        hooks = plan.Hooks.ToDictionary(hook => hook.Key, hook => new RunTree(hook.Value, 0, hook.Key, Recorder));
        Exchange = Service(plan.Exchange);
    }

    public RunPlan Plan { get; }

    public Clock Clock { get; }

    public Recorder Recorder { get; } = new();

    public RunOutput Output { get; }

    public Redactor Secrets { get; }

    public IExchange Exchange { get; }

    public IReadOnlyList<RunTree> Trees { get; }

    /// <summary>The bots that are alive, by id.</summary>
    public ConcurrentDictionary<long, Bot> Bots { get; } = new();

    /// <summary>Tells barriers how many bots can still come. Whatever starts the bots sets it.</summary>
    public Func<Headcount>? Headcount { get; set; }

    public IRunObserver[] Observers { get; private set; } = [];

    public RunTree? Hook(Phase phase) => hooks.GetValueOrDefault(phase);

    /// <summary>Adds an observer, before any bot starts.</summary>
    public void Observe(IRunObserver observer) => Observers = [.. Observers, observer];

    /// <summary>The run's one instance of a type, made on first use and disposed with the run.</summary>
    public T Service<T>(Func<Run, T> create)
        where T : class => (T)services.GetOrAdd(
            typeof(T), static (_, made) => new(() => made.create(made.run)), (create, run: this)).Value;

    /// <summary>Lets each node, script and option get ready, or refuse the run. Call it once, on the caller's thread.</summary>
    public void Prepare()
    {
        foreach (var option in Plan.Options.OfType<IRunOption>())
        {
            option.Prepare(this);
        }

        Plan.OnAction?.Prepare(this);
        foreach (var node in Trees.Concat(hooks.Values).SelectMany(tree => tree.Compiled.Nodes).Distinct())
        {
            node.Prepare(this);
            foreach (var script in node.Settings.Values.OfType<Script>())
            {
                script.Prepare(this);
            }
        }
    }

    /// <summary>Puts a warning in the result. The same text is kept once.</summary>
    public void Warn(string message) => Recorder.Warn(Secrets.Redact(message, null));

    public async ValueTask DisposeAsync()
    {
        foreach (var service in services.Values.Where(service => service.IsValueCreated))
        {
            await Resources.ReleaseAsync(service.Value, this);
        }
    }
}
