using BotArmy.Scripting.Capturing;
using BotArmy.Scripting.Definitions;
using BotArmy.Scripting.Rewriting;

namespace BotArmy.Scripting.Workers;

/// <summary>
/// A script that runs on a run's workers. Its definition is all that another process needs to make it.
/// </summary>
internal sealed class CapturedScript(ScriptDefinition definition) : Script
{
    private const int MostTrust = 64;
    private const int TrustLostBySlowEntry = 8;

    private static readonly TimeSpan QuickCall = TimeSpan.FromMicroseconds(50);
    private static readonly TimeSpan QuickEntry = TimeSpan.FromMilliseconds(1);

    private RewrittenScript? latest;
    private int trust;

    public ScriptDefinition Definition => definition;

    /// <summary>Null if the script came from another process.</summary>
    public OriginalCode? Original { get; init; }

    /// <summary>Its latest calls were over too soon to have waited for anything. A hint, so races do no harm.</summary>
    public bool WasQuick => trust > 0;

    /// <summary>The waits that hold a worker, and why. A run adds those that it finds to block.</summary>
    public IReadOnlyList<BlockingWait> BlockingWaits =>
        (latest ??= new SourceCompiler(WorkerCatalog.Instance).Rewrite(this)!).BlockingWaits;

    public override string Text => definition.Text;

    public CapturedScript WithoutSuspending() => new(definition with { NoSuspend = true }) { Original = Original };

    /// <summary>Throws if the script uses something that only the session which made it can run.</summary>
    public void RequireFitForWorkers()
    {
        var mock = Original is { Refusal: null } ? PesterMocks.Find(Original) : null;
        if ((mock is null ? Original?.Refusal : (ErrorId.InvalidOperation, mock)) is var (id, cause))
        {
            throw new BotArmyException(
                id,
                $"{cause} To run the script at {definition.Block.Source.Place} as it is, for one bot, use "
                + "Invoke-BtTree -InSession.");
        }
    }

    public override void Prepare(IRun run)
    {
        var variables = definition.Scopes.SelectMany(scope => scope.Variables.Values).Concat(definition.Globals.Values);
        foreach (var value in variables.Concat(definition.Arguments).Concat(definition.Item))
        {
            run.Secrets.KeepSecureStrings(value, null);
        }

        foreach (var (name, kind) in definition.Declared)
        {
            run.Declare(name, kind);
        }

        if (IScriptRunner.Of(run) is { } runner)
        {
            runner.Prepare(this);
            return;
        }

        RequireFitForWorkers();
        WorkerPool.Of(run).Warm(this);
        latest = RewriteFor(run);
        trust = latest is { Root: not null, BlockingWaits.Count: 0 } ? MostTrust : trust;
    }

    public override ValueTask<Outcome> RunAsync(
        IChannel channel, ScriptInput input = default, TimeSpan? timeout = null) => Suspends(channel.Run)
        ? new SuspendingCall(this, channel, input, timeout).RunAsync()
        : new(Submit(new ScriptCall(this, channel, input) { IsAction = true, Timeout = timeout }), 0);

    public override ValueTask<(Outcome Outcome, object? Value)> EvaluateAsync(
        IChannel channel, ScriptInput input = default) => Suspends(channel.Run)
        ? new SuspendingCall(this, channel, input, null).EvaluateAsync(isAction: false)
        : new(Submit(new ScriptCall(this, channel, input)), 0);

    public override object? EvaluateHere() => new BoundScript(definition, new SourceCompiler()).Invoke(default);

    public static ScriptCall Submit(ScriptCall call)
    {
        if (IScriptRunner.Of(call.Channel.Run) is { } runner)
        {
            runner.Submit(call);
        }
        else if (Worker.OnThisThread?.TryKeep(call) != true)
        {
            WorkerPool.Of(call.Channel.Run).Submit(call);
        }

        return call;
    }

    /// <summary>
    /// Among the many entries of a script that suspends, a few are slow because of a collection or a lock. Those must
    /// not pass for blocking, which would add workers.
    /// </summary>
    public void NoteDuration(TimeSpan duration)
    {
        var now = latest?.Root is null
            ? (duration < QuickCall ? 1 : 0)
            : Math.Clamp(trust + (duration < QuickEntry ? 1 : -TrustLostBySlowEntry), -TrustLostBySlowEntry, MostTrust);

        // Every worker reads it, so it is written only when it changes.
        if (trust != now)
        {
            trust = now;
        }
    }

    /// <summary>Each run parses for itself, and a rewritten script holds on to what was parsed.</summary>
    public RewrittenScript RewriteFor(IRun run) => WorkerPool.Of(run).Compiler.Rewrite(this)!;

    /// <summary>A run with a runner of its own, as with -InSession, runs the script as it was written.</summary>
    private bool Suspends(IRun run) => IScriptRunner.Of(run) is null && (latest ??= RewriteFor(run)).Root is not null;
}
