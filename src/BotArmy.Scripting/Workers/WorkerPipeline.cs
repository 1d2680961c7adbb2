using System.Management.Automation.Runspaces;
using Shell = System.Management.Automation.PowerShell;

namespace BotArmy.Scripting.Workers;

/// <summary>
/// The pipeline that a worker stays in. Stopping it is the only way to stop a script; the worker then makes another.
/// </summary>
internal sealed class WorkerPipeline : IDisposable
{
    private readonly Shell shell;
    private readonly WorkerConsole console;

    public WorkerPipeline(Runspace runspace, WorkerConsole console)
    {
        this.console = console;
        shell = Shell.Create(runspace).AddCommand(new CmdletInfo("Start-BotWorker", typeof(WorkerLoopCommand)));

        // A stream keeps all that it is given. The console has shown these already.
        Drain(shell.Streams.Warning, null);
        Drain(shell.Streams.Verbose, null);
        Drain(shell.Streams.Debug, null);
        Drain(shell.Streams.Progress, null);
        Drain(shell.Streams.Information, OnInformation);
        Drain(shell.Streams.Error, OnError);
    }

    /// <summary>The first error that the current call has written.</summary>
    public ErrorRecord? WrittenError { get; set; }

    public bool WasAskedToStop { get; private set; }

    public void Run()
    {
        try
        {
            shell.Invoke();
        }
        catch (PipelineStoppedException)
        {
            // Asked for by Stop.
        }
    }

    /// <summary>
    /// Returns at once. PowerShell's own stop waits for the script, which may be never, so it gets a thread.
    /// </summary>
    public void Stop()
    {
        WasAskedToStop = true;
        new Thread(StopAndWait) { IsBackground = true, Name = "BotArmy worker stop" }.UnsafeStart();
    }

    public void Dispose() => shell.Dispose();

    private static void Drain<T>(PSDataCollection<T> stream, Action<T>? handle) => stream.DataAdded += (_, _) =>
    {
        foreach (var record in stream.ReadAll())
        {
            handle?.Invoke(record);
        }
    };

    private void StopAndWait()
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

    private void OnInformation(InformationRecord record)
    {
        if (!record.Tags.Contains("PSHOST"))
        {
            console.Write(OutputKind.Information, record.ToString());
        }
    }

    private void OnError(ErrorRecord error)
    {
        // Programs write all sorts of things to stderr.
        if (error.FullyQualifiedErrorId.StartsWith("NativeCommandError", StringComparison.Ordinal))
        {
            console.Write(OutputKind.Warning, error.ToString());
            return;
        }

        // No script can catch this exception, so the action ends at the error, after its finally blocks.
        WrittenError ??= error;
        throw new PipelineStoppedException();
    }
}
