using System.Management.Automation.Runspaces;
using BotArmy.Scripting.Runspaces;
using BotArmy.Scripting.Workers;

namespace BotArmy.Scripting.InSession;

/// <summary>
/// Runs one bot's scripts in the runspace of a cmdlet, on its pipeline thread. The bot itself runs where it always
/// does, and leaves each call here. Make it, and call <see cref="Serve"/>, on that thread.
/// </summary>
public sealed class SessionRunner : IScriptRunner, IActionObserver
{
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(100);

    private readonly Queue<ScriptCall> calls = new();
    private readonly WakeSignal bell = new();
    private readonly CallOutcomes endings = new();
    private readonly Thread thread = Thread.CurrentThread;
    private readonly Debugger debugger = Runspace.DefaultRunspace.Debugger;
    private readonly SessionState caller;
    private Action? showOutput;
    private volatile bool isInScript;
    private bool isClosed;

    /// <param name="command">A PSCmdlet.</param>
    /// <param name="time">Real time.</param>
    public SessionRunner(object command, TimeProvider time)
    {
        caller = ((PSCmdlet)command).SessionState;

        // A command that is typed at the debugger's prompt is in a breakpoint throughout.
        Time = debugger.InBreakpoint ? time : new PausableTime(time, () => isInScript && debugger.InBreakpoint);
    }

    /// <summary>The time for the run. It stands still at a breakpoint, so that no time-out passes there.</summary>
    public TimeProvider Time { get; }

    /// <summary>Runs the bot's scripts until it has ended. If this throws, later scripts end as interrupted.</summary>
    /// <param name="attend">Shows the lines that the bot has written.</param>
    public void Serve(Task bot, Action attend, CancellationToken stopping)
    {
        showOutput = attend;
        bot.ContinueWith(_ => bell.Ring(), TaskScheduler.Default);
        using var wake = stopping.Register(bell.Ring);
        try
        {
            using var commands = new BotCommands(caller);
            while (!bot.IsCompleted && !stopping.IsCancellationRequested)
            {
                if (Take() is { } call)
                {
                    Run(call);
                }
                else
                {
                    bell.Wait(Interval);
                }

                attend();
            }
        }
        finally
        {
            Close();
        }

        if (stopping.IsCancellationRequested)
        {
            throw new PipelineStoppedException();
        }

        attend();
    }

    void IRunFeature.Attach(IRun run) => run.Observe(this);

    void IScriptRunner.Prepare(CapturedScript script)
    {
        // PowerShell would hand such a block to the thread of its own runspace, and wait for that.
        var runspace = PowerShellInternals.RunspaceOf(caller);
        if (script.Original?.States.TrueForAll(state => PowerShellInternals.RunspaceOf(state) == runspace) != true)
        {
            throw new BotArmyException(
                ErrorId.InvalidOperation,
                $"The script at {script.Definition.Block.Source.Place} was defined in another runspace, so -InSession "
                + "cannot run it here. Build the tree in this session, or leave out -InSession.");
        }
    }

    void IScriptRunner.Submit(ScriptCall call)
    {
        lock (calls)
        {
            if (isClosed)
            {
                call.CompleteElsewhere(Outcome.Interrupted);
                return;
            }

            calls.Enqueue(call);
        }

        bell.Ring();
    }

    void IActionObserver.ActionEnded(IChannel channel, Outcome outcome, TimeSpan duration)
    {
    }

    /// <summary>Shows a script's line at once, since the script may go on to stop at a breakpoint.</summary>
    void IActionObserver.LineWritten(IBot bot, OutputKind kind, string text)
    {
        if (Thread.CurrentThread == thread && isInScript)
        {
            showOutput!();
        }
    }

    private ScriptCall? Take()
    {
        lock (calls)
        {
            return calls.TryDequeue(out var call) ? call : null;
        }
    }

    private void Run(ScriptCall call)
    {
        if (call.IsUnwanted)
        {
            call.CompleteElsewhere(Outcome.Interrupted);
            return;
        }

        (Outcome Outcome, object? Value) end;
        try
        {
            isInScript = true;
            end = new SessionCall(call, caller).Run();
        }
        catch
        {
            call.CompleteElsewhere(Outcome.Interrupted);
            throw;
        }
        finally
        {
            isInScript = false;
        }

        var outputDecides = call.IsAction && end.Outcome.Kind == BtOutcome.Succeed;
        call.Complete(outputDecides ? endings.Of(call, end.Value) : end.Outcome, end.Value);
    }

    private void Close()
    {
        lock (calls)
        {
            isClosed = true;
        }

        while (Take() is { } call)
        {
            call.CompleteElsewhere(Outcome.Interrupted);
        }
    }
}
