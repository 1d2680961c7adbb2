using System.Collections.Immutable;
using BotArmy.Engine.Messages;
using BotArmy.Engine.Sharing;
using BotArmy.Engine.Sharing.Local;
using BotArmy.Engine.Templates;
using BotArmy.Engine.Trees;

namespace BotArmy.Engine.Bots;

/// <summary>What the bots of a run do, as data. How many there are, and when, is a load plan's matter.</summary>
internal sealed record RunPlan(IReadOnlyList<PlannedTree> Trees, long Seed)
{
    public ImmutableDictionary<Phase, BtNode> Hooks { get; init; } = [];

    /// <summary>Runs after each action, and sees it as $Action.</summary>
    public Script? OnAction { get; init; }

    /// <summary>Waits pass at once.</summary>
    public bool SkipWait { get; init; }

    public ISharedStore Shared { get; init; } = new LocalStore();

    /// <summary>Makes what routes the run's messages and keeps its links. The run disposes it.</summary>
    public Func<Run, IExchange> Exchange { get; init; } = static run => new LocalExchange(run);

    public ValueReader Values { get; init; } = ValueReader.Plain;

    /// <summary>Settings of parts that the engine does not know, such as HTTP: one object of each type.</summary>
    public ImmutableList<object> Options { get; init; } = [];

    public T? Option<T>()
        where T : class => Options.OfType<T>().LastOrDefault();

    public RunPlan WithOption(object option) => this with { Options = Options.Add(option) };
}
