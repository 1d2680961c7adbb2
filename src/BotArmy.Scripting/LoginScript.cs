using System.Collections.Concurrent;
using System.Management.Automation.Runspaces;
using System.Runtime.CompilerServices;
using BotArmy.Protocols.Http.Logins;
using BotArmy.Scripting.Capturing;
using BotArmy.Scripting.Workers;

namespace BotArmy.Scripting;

/// <summary>
/// A login's script, which runs in the session that made it. A session does one thing at a time, so a call waits until
/// one of our cmdlets is waiting there, or until PowerShell handles its events: between statements, and at the prompt.
/// </summary>
public sealed class LoginScript : ILoginScript
{
    private const string EventName = "BotArmy.Login";

    private static readonly TimeSpan LeastPatience = TimeSpan.FromMilliseconds(300);
    private static readonly ConditionalWeakTable<Runspace, ConcurrentQueue<Call>> Waiting = [];

    private readonly Runspace runspace = Runspace.DefaultRunspace;
    private readonly ScriptBlock block;
    private readonly Script copy;

    /// <summary>Call it on the cmdlet's own thread.</summary>
    public LoginScript(object command, object block)
    {
        this.block = (ScriptBlock)block;
        copy = ScriptCapture.From(command, block);
        if (Waiting.TryAdd(runspace, new()))
        {
            var action = ScriptBlock.Create("$Sender.Invoke()");
            runspace.Events.SubscribeEvent(
                null, null, EventName, null, action, supportEvent: true, forwardEvent: false);
        }
    }

    /// <summary>Runs the calls that wait for the session of this thread.</summary>
    public static void RunWaiting()
    {
        while (Runspace.DefaultRunspace is { } own && Waiting.TryGetValue(own, out var calls)
            && calls.TryDequeue(out var call))
        {
            call.Run();
        }
    }

    public async Task<object?> RunAsync(IRun run, TimeSpan patience, CancellationToken token)
    {
        var call = new Call(block);
        if (Runspace.DefaultRunspace == runspace)
        {
            call.Run();
        }
        else if (runspace.RunspaceStateInfo.State == RunspaceState.Opened
            && Waiting.TryGetValue(runspace, out var calls))
        {
            calls.Enqueue(call);
            runspace.Events.GenerateEvent(EventName, new Action(RunWaiting), null, null);

            // Half of the time that the old token has left is kept for the copy.
            await run.Clock.EndsWithinAsync(
                call.Task, patience / 2 > LeastPatience ? patience / 2 : LeastPatience, token);
        }

        if (!call.TryTake())
        {
            return await call.Task.WaitAsync(token);
        }

        token.ThrowIfCancellationRequested();
        run.Warn("Your session was busy when a token was due, so a copy of the login's -Script ran outside it. "
            + "To keep the session free, wait with -Wait or Wait-BotArmy.");
        using var session = await Task.Run(() => new ScriptSession((CapturedScript)copy), token);
        return await session.EvaluateAsync().WaitAsync(token);
    }

    private sealed class Call(ScriptBlock block)
        : TaskCompletionSource<object?>(TaskCreationOptions.RunContinuationsAsynchronously)
    {
        private bool isTaken;

        /// <summary>Only one of the session and the copy runs the script.</summary>
        public bool TryTake() => !Interlocked.Exchange(ref isTaken, true);

        public void Run()
        {
            try
            {
                if (TryTake())
                {
                    SetResult(UserValue.Unwrap(
                        block.InvokeWithContext(null, [Preferences.StopOnError(block)]).LastOrDefault()));
                }
            }
            catch (Exception fault)
            {
                SetException(
                    fault is ActionPreferenceStopException { ErrorRecord.Exception: { } cause } ? cause : fault);
            }
        }
    }
}
