using BotArmy.Core.Nodes;
using BotArmy.Core.Trees;
using BotArmy.Plugins;
using BotArmy.Tests;

namespace BotArmy.Engine.Tests.Verdicts;

/// <summary>
/// A seeded tree with hooks, and one fault planted in it. The same seed gives the same run with other names, or with
/// requests made as scripts make them.
/// </summary>
internal sealed class PlantedRun
{
    public const int Bots = 4;
    public const int Passes = 3;

    // Few, so that groups, actions, requests and hooks often share one.
    public static readonly string[] Names = ["Login", "Browse", "Pay", "Pay later", "Iteration", "OnStop"];

    private readonly Random random;
    private readonly Func<string, string> rename;
    private readonly bool isScripted;

    public PlantedRun(int seed, bool isSound = false, bool isScripted = false, Func<string, string> rename = null)
    {
        random = new Random(seed);
        this.rename = rename ?? (name => name);
        this.isScripted = isScripted;
        Fault = (Plant)(seed % Enum.GetValues<Plant>().Length);
        Victims = Fault is Plant.TimeOut or Plant.Setup or Plant.Teardown ? Bots : 1 + random.Next(Bots);
        Step = Name();
        var planted = isSound ? Probe.Always(Step) : Planted();
        var plan = TestRunner.Plan(Around(Hook is null ? planted : Healthy(0), depth: random.Next(4)));
        var hooks = new[] { Phase.Setup, Phase.OnStart, Phase.OnStop, Phase.Teardown }
            .Where(phase => random.Next(3) == 0 | phase == Hook)
            .ToDictionary(phase => phase, phase => phase == Hook ? Around(planted, depth: random.Next(2)) : Healthy(1));
        Plan = plan with { Hooks = plan.Hooks.AddRange(hooks) };
    }

    public enum Plant
    {
        Throw,
        UnnamedError,
        BrokenSocket,
        Request,
        Connection,
        TimeOut,
        OnStart,
        OnStop,
        Setup,
        Teardown,
    }

    public RunPlan Plan { get; }

    public Plant Fault { get; }

    /// <summary>How many of the bots meet it.</summary>
    public int Victims { get; }

    public string Step { get; }

    /// <summary>The threshold that allows the fault so many times. Null if none can.</summary>
    public (string Subject, int Times)? Allowance => Fault switch
    {
        Plant.Setup or Plant.Teardown => null,
        Plant.Request => ("failures", Victims * Passes),
        Plant.Connection or Plant.TimeOut => ($"{Step}: failures", Victims * Passes),
        Plant.UnnamedError => ("*: errors", Victims),
        _ => ($"{Step}: errors", Victims),
    };

    private Phase? Hook => Fault >= Plant.OnStart ? Enum.Parse<Phase>(Fault.ToString()) : null;

    private string Name() => rename(random.Pick(Names));

    private bool IsVictim(IChannel channel) => channel.Bot.Id < Victims;

    private Probe Leaf(Func<IChannel, Outcome> act, BotStepKind kind = BotStepKind.Action) =>
        new(Step, channel => new(IsVictim(channel) ? act(channel) : Outcome.Succeed), kind);

    private BtNode Planted() => Fault switch
    {
        Plant.UnnamedError => new SelectorNode(
            null, [new Probe("Spared", channel => new(IsVictim(channel) ? Outcome.Fail() : Outcome.Succeed)),
                new ErrorNode(null, new Template("boom"))]),
        Plant.BrokenSocket => Leaf(channel => channel.Bot.Post(new Reset(Step)) ? Outcome.Succeed : Outcome.Done),
        Plant.Request => Request(Step, IsVictim),
        Plant.Connection => Leaf(_ => Outcome.Fail("Refused"), BotStepKind.Connect),
        Plant.TimeOut => Leaf(_ => Outcome.Fail("Timed out")),
        _ => Leaf(_ => throw new InvalidOperationException("boom")),
    };

    private Probe Request(string name, Func<IChannel, bool> fails) => !isScripted
        ? Probe.Request(name, channel => (1, !fails(channel)))
        : new Probe(name, channel =>
        {
            channel.Meter.Record(
                name, BotStepKind.Request, fails(channel) ? Outcome.Fail("HTTP 500") : Outcome.Succeed, TimeSpan.Zero);
            return new(fails(channel) ? Outcome.Fail() : Outcome.Succeed);
        });

    private SequenceNode Around(BtNode inner, int depth) => new(
        random.Next(2) == 0 ? Name() : null,
        [.. Siblings(), depth == 0 ? inner : Around(inner, depth - 1), .. Siblings()]);

    private BtNode[] Siblings() => [.. Enumerable.Range(0, random.Next(3)).Select(_ => Healthy(1))];

    private BtNode Healthy(int depth) => random.Next(depth == 0 ? 3 : 6) switch
    {
        0 => Request(Name(), _ => false),
        1 => Probe.Always(Name()),
        2 => Counter(Name()),
        3 => new SequenceNode(Name(), [Healthy(depth - 1), Healthy(depth - 1)]),
        4 => new SelectorNode(null, [Probe.Always("Steer", BtOutcome.Fail), Healthy(depth - 1)]),
        _ => new RepeatCountNode(Name(), [Healthy(depth - 1)], 2),
    };

    private static Probe Counter(string name) =>
        Probe.Doing("Count", channel => channel.Meter.Measure(name, BotStepKind.Counter, 1));

    private sealed class Reset(string name) : Mail
    {
        public override string Name => name;

        public override ValueTask<Outcome> HandleAsync(IChannel channel) => new(Outcome.Error("Connection reset"));
    }
}
