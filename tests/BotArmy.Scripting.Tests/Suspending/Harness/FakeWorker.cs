using System.Collections;
using System.Management.Automation;
using System.Management.Automation.Runspaces;
using BotArmy.Scripting.Definitions;
using BotArmy.Scripting.Workers;
using Shell = System.Management.Automation.PowerShell;

namespace BotArmy.Scripting.Tests.Suspending.Harness;

/// <summary>
/// A runspace on the test's own thread. As on a worker, the first error that is written ends a script.
/// </summary>
internal sealed class FakeWorker : IWorkerSession, IDisposable
{
    public const string Stopped = "stopped";

    private readonly Runspace runspace = RunspaceFactory.CreateRunspace(FakeCommands.Instance.State);
    private ErrorRecord written;

    public FakeWorker()
    {
        runspace.Open();
        Errors = (IList)runspace.SessionStateProxy.GetVariable("Error");
    }

    public IList Errors { get; }

    public bool HasWrittenError => written is not null;

    public bool HasMoved => false;

    public void Dispose() => runspace.Dispose();

    /// <summary>Runs the code inside a command, as a worker runs scripts.</summary>
    /// <returns>The error that ended it, as a result would show it; or null.</returns>
    public string Run(Action<SessionState> code) => Invoke(
        shell => shell.AddCommand(new CmdletInfo("Invoke-Code", typeof(InvokeCode))).AddParameter("Code", code));

    /// <summary>Runs the text as the console would.</summary>
    public string Run(string text, List<object> output) => Invoke(shell => shell.AddScript(text, true), output);

    private string Invoke(Action<Shell> build, List<object> output = null)
    {
        var source = new ScriptSource("", null, 0, "");
        using var shell = Shell.Create(runspace);
        written = null;
        Exception fault;
        build(shell);
        shell.Streams.Error.DataAdded += (_, _) =>
        {
            written ??= shell.Streams.Error[0];
            throw new PipelineStoppedException();
        };
        try
        {
            InvokeCode.Fault = null;
            shell.Invoke(null, output ?? []);
            fault = InvokeCode.Fault;
        }
        catch (RuntimeException thrown)
        {
            fault = thrown;
        }

        return written is not null ? ScriptOutcomes.Of(written, source).Cause
            : fault is null ? null
            : fault is PipelineStoppedException ? Stopped
            : ScriptOutcomes.Of(fault, source).Cause;
    }

    [Cmdlet("Invoke", "Code")]
    private sealed class InvokeCode : PSCmdlet
    {
        [field: ThreadStatic]
        public static Exception Fault { get; set; }

        [Parameter]
        public Action<SessionState> Code { get; set; }

        protected override void EndProcessing()
        {
            try
            {
                Code(SessionState);
            }
            catch (Exception fault)
            {
                Fault = fault;
            }
        }
    }
}
