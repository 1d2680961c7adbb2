using System.Management.Automation.Runspaces;
using BotArmy.Core.Scripts;
using BotArmy.Scripting.Workers;
using Shell = System.Management.Automation.PowerShell;

namespace BotArmy.Scripting.InSession;

/// <summary>
/// One call of a script in the caller's session. It has a nested pipeline, so that it has streams of its own, and so
/// that a time-out can stop it and leave the caller's pipeline running.
/// </summary>
internal sealed class SessionCall(ScriptCall call, SessionState caller) : ScriptThread
{
    // A nested pipeline shares its host with the caller. Only what is redirected does not go straight there.
    private const string Pipeline = """
        [System.Diagnostics.DebuggerHidden()] param($__command, $__body, $__onStop)
        & $__command -Body $__body -OnStop $__onStop 3>&1 4>&1 5>&1 6>&1
        """;

    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(5);

    private readonly SessionStreams streams = new(call.Channel.Bot);
    private readonly WakeSignal ended = new();
    private (Outcome Outcome, object? Value)? end;
    private Thread? watcher;
    private volatile bool wasAskedToStop;
    private volatile bool isCallerStopping;
    private TerminateException? quit;

    public override IChannel? Channel => call.Channel;

    public override CancellationToken Token => call.Interruption;

    private Clock Clock => call.Channel.Run.Clock;

    /// <summary>Throws if the user has pressed Ctrl+C, or has quit the debugger.</summary>
    public (Outcome Outcome, object? Value) Run()
    {
        using var shell = Shell.Create(RunspaceMode.CurrentRunspace);
        shell.AddScript(Pipeline, useLocalScope: true)
            .AddArgument(new CmdletInfo("Invoke-BotScript", typeof(SessionScriptCommand)))
            .AddArgument(() => Invoke(shell))
            .AddArgument(new Action(OnPipelineStop));
        var outer = Current;
        using (new SessionGlobals(call, caller))
        {
            try
            {
                Current = this;
                call.Started = Clock.Now;
                streams.Invoke(shell);
            }
            catch (PipelineStoppedException)
            {
                // The flags say who stopped it.
            }
            finally
            {
                Current = outer;
                ended.Ring();
                watcher?.Join();
            }
        }

        if (quit is not null || isCallerStopping)
        {
            throw quit ?? (Exception)new PipelineStoppedException();
        }

        return call.TryEnd() && end is { } reached ? reached : (CallOutcomes.OfStopped(call), null);
    }

    private void Invoke(Shell shell)
    {
        watcher = new Thread(() => Watch(shell)) { IsBackground = true, Name = "BotArmy time-out" };
        watcher.Start();
        try
        {
            new DefinitionScopes(call.Script).Enter(InvokeBlock);
        }
        catch (TerminateException fault)
        {
            quit = fault;
        }
        catch (Exception fault)
        {
            // After a stop or an error, the scopes around the script end with an exception too.
            end ??= (ScriptOutcomes.Of(fault, call.Script.Definition.Block.Source), null);
        }
    }

    private void InvokeBlock()
    {
        var original = call.Script.Original!;
        var definition = call.Script.Definition;
        var source = definition.Block.Source;
        List<PSVariable> variables = call.Input switch
        {
            { Name: { } name, Value: var value } => [new("_", value), new(name, value)],
            { Value: var value } => [new("_", value ?? original.Item)],
        };
        object?[] arguments = [.. definition.Arguments.Select(original.ValueOf)];
        var frames = Runspace.DefaultRunspace.Debugger.GetCallStack().Count();
        try
        {
            var programs = new ExitCodeWatch(caller);
            var output = original.Blocks[definition.Block].InvokeWithContext(null, variables, arguments);
            call.ExitCode = programs.Code;
            end = (Outcome.Succeed, ScriptOutcomes.ValueOf(output));
        }
        catch (TerminateException fault)
        {
            quit = fault;
        }
        catch (Exception fault)
        {
            end = (ScriptOutcomes.Of(fault, source, frames), null);
        }

        if (streams.WrittenError is { } error)
        {
            end = (ScriptOutcomes.Of(error, source, frames), null);
        }
    }

    private void Watch(Shell shell)
    {
        while (!ended.Wait(Tick))
        {
            var now = Clock.Now;
            if ((call.IsCancelled || now - call.Started >= call.Timeout) && !call.IsStopping)
            {
                wasAskedToStop = true;
                call.TryStop(now);
                Stop(shell);
            }
        }
    }

    private static void Stop(Shell shell)
    {
        try
        {
            shell.Stop();
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            // The script ended meanwhile, or a cmdlet's StopProcessing threw. Unhandled, either would end the process.
        }
    }

    /// <summary>Ctrl+C stops this pipeline first, and the caller's only when this one has ended.</summary>
    private void OnPipelineStop()
    {
        isCallerStopping = !wasAskedToStop;
        call.TryStop(Clock.Now);
    }
}
