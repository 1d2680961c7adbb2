namespace BotArmy.Scripting.Workers;

/// <summary>
/// The one command of a worker's pipeline. Scripts run inside it, so none pays for a pipeline of its own.
/// </summary>
[Cmdlet(VerbsLifecycle.Start, "BotWorker")]
internal sealed class WorkerLoopCommand : PSCmdlet
{
    private readonly Worker worker = Worker.OnThisThread!;

    protected override void EndProcessing() => worker.Serve(SessionState);

    protected override void StopProcessing() => worker.OnPipelineStop();
}
