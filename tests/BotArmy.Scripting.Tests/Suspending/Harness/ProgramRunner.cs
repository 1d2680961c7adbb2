using System.Management.Automation.Language;
using BotArmy.Scripting.Capturing;
using BotArmy.Scripting.Definitions;
using BotArmy.Scripting.Rewriting;
using BotArmy.Scripting.Suspending.Interop;
using BotArmy.Scripting.Tests.Suspending.Generating;
using BotArmy.Scripting.Workers;

namespace BotArmy.Scripting.Tests.Suspending.Harness;

/// <summary>
/// Runs a program at a console, on a worker as it was written, and rewritten with bots that take turns.
/// </summary>
internal sealed class ProgramRunner : IDisposable
{
    private readonly FakeWorker console = new();
    private readonly FakeWorker[] workers = [new(), new()];
    private readonly BoundScript[] bound = new BoundScript[2];
    private string text;

    public RewrittenScript Rewritten { get; private set; }

    public long Suspensions { get; private set; }

    public void Dispose() => Array.ForEach([console, .. workers], worker => worker.Dispose());

    /// <param name="program">Defines functions, and ends in the block of the action.</param>
    public void Load(string program)
    {
        text = program;
        var definition = Define(program);
        var compiler = new SourceCompiler(FakeCommands.Instance);
        var script = new CapturedScript(definition);
        foreach (var (index, worker) in workers.Index())
        {
            Assert.Null(
                worker.Run(_ => bound[index] = new BoundScript(definition, compiler, compiler.Rewrite(script))));
        }

        Rewritten = compiler.Rewrite(script);
    }

    public FakeBot AtConsole(bool insideTry)
    {
        var bot = FakeBot.Running = new FakeBot();
        var action = Parser.ParseInput(text, out _, out _).EndBlock.Statements[^1].Extent.StartOffset;
        List<object> output = [];
        var call = insideTry ? text.Insert(action, "try { & ") + " } finally { }" : text.Insert(action, "& ");
        var error = console.Run($"$Error.Clear(); {call}", output);
        return End(bot, error, output.LastOrDefault());
    }

    public FakeBot Blocking(int stopAt = 0)
    {
        var bot = FakeBot.Running = new FakeBot(stopAt);
        object last = null;
        var error = Enter(0, () =>
        {
            try
            {
                last = bound[0].Invoke(default);
            }
            finally
            {
                bot.EndedStopping = EngineContext.OfThisThread.IsStopping;
            }
        });
        return End(bot, error, last);
    }

    /// <summary>Each turn goes to any of the bots, on any of the workers.</summary>
    /// <param name="stops">For each bot, the request during which it is stopped, or 0.</param>
    public FakeBot[] Interleaved(Random random, params int[] stops)
    {
        if (Rewritten.Root is null)
        {
            return Array.ConvertAll(stops, Blocking);
        }

        var bots = Array.ConvertAll(stops, stop => new FakeBot(stop));
        var waiting = bots.Select(bot => (Bot: bot, Suspension: Suspension.Begin(Rewritten, bot.Token))).ToList();
        while (waiting.Count > 0)
        {
            var (bot, suspension) = waiting[random.Next(waiting.Count)];
            if (!Resume(bot, suspension, random.Next(workers.Length)))
            {
                waiting.Remove((bot, suspension));
            }
        }

        return bots;
    }

    private static FakeBot End(FakeBot bot, string error, object last)
    {
        bot.Log.Add(error is null ? $"output {ValueText.Of(last)}" : $"error {error}");
        return bot;
    }

    private static ScriptDefinition Define(string program)
    {
        var tree = Parser.ParseInput(program, out _, out var errors);
        Assert.Empty(errors);
        var scope = new CapturedScope { Variables = { ["total"] = 0 }, Written = { "script:total" } };
        foreach (var function in tree.EndBlock.Statements.OfType<FunctionDefinitionAst>())
        {
            scope.Functions[function.Name] = new CapturedBlock(SourceText.OfBlock(function), 0);
        }

        var action = (ScriptBlockExpressionAst)((PipelineAst)tree.EndBlock.Statements[^1]).GetPureExpression();
        return new ScriptDefinition("", new CapturedBlock(SourceText.OfBlock(action.ScriptBlock), 0), [scope]);
    }

    /// <returns>True if the bot has suspended.</returns>
    private bool Resume(FakeBot bot, Suspension suspension, int worker)
    {
        var execution = suspension.Execution;
        FakeBot.Running = bot;
        bot.EndRequest();
        object last = null;
        var error = Enter(
            worker, () => last = new ScriptEntry(suspension, bound[worker], workers[worker]).Run(default));
        if (error is not null || !execution.IsLeaving)
        {
            Assert.True(execution.IsRunning, error ?? "The script did not find its way back.");
            End(bot, error, last);
            if (execution is { Pending: null, IsStopped: false })
            {
                suspension.Release();
            }

            return false;
        }

        Suspensions++;
        execution.IsStopped = bot.IsAtStop;
        if (execution is { IsStopped: true, HasFinally: false })
        {
            End(bot, FakeWorker.Stopped, null);
            return false;
        }

        return true;
    }

    private string Enter(int worker, Action code) => workers[worker].Run(_ =>
    {
        workers[worker].Errors.Clear();
        bound[worker].Written.Reset();
        code();
    });
}
