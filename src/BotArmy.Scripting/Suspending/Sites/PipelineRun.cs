using System.Management.Automation.Internal;
using BotArmy.Scripting.Suspending.Frames;
using BotArmy.Scripting.Suspending.Interop;
using Microsoft.PowerShell.Commands;

namespace BotArmy.Scripting.Suspending.Sites;

/// <summary>One entry into a rewritten pipeline. It moves the items along in the order that PowerShell would.</summary>
internal sealed class PipelineRun(PipelineSite site, Frame frame, PipelineState state, object?[] blocks, Pipe output)
{
    private static readonly CmdletInfo ForEachObject = new("ForEach-Object", typeof(ForEachObjectCommand));
    private static readonly CmdletInfo WhereObject = new("Where-Object", typeof(WhereObjectCommand));

    private readonly EngineContext context = frame.Context;
    private readonly object sessionState = frame.Context.SessionState;
    private readonly object? errorPipe = frame.Context.ErrorPipe;
    private RuntimeException? downstreamFault;
    private bool hasStoppedWriter;

    private bool IsLeaving => frame.Execution.IsLeaving;

    public void Run()
    {
        try
        {
            if (!frame.Execution.IsRunning)
            {
                Continue(0);
            }

            while (!IsLeaving && !hasStoppedWriter && state.Satisfied < 0 && Enumerators.MoveNext(state.Input, context))
            {
                if (!ReferenceEquals(state.Input.Current, AutomationNull.Value) || site.HasCommandHead)
                {
                    Give(0, state.Input.Current);
                }
            }
        }
        catch (RuntimeException) when (hasStoppedWriter && !context.IsStopping)
        {
            // A later stage has ended an earlier one, by an error or by -First. What that one throws then is dropped.
        }

        frame.Status = downstreamFault is null ? !state.HasFailed : throw downstreamFault;
        context.Status = frame.Status;
    }

    private void Give(int index, object? item)
    {
        if (index == site.Stages.Length)
        {
            output.Add(item);
            return;
        }

        var stage = site.Stages[index];
        var progress = state.Stages[index];
        item = item is null ? null : PSObject.AsPSObject(item);
        if (stage.Kind is StageKind.Skip or StageKind.First)
        {
            Count(index, item, LanguagePrimitives.ConvertTo<int>(state.Operands[stage.Index]));
        }
        else if (stage.Kind != StageKind.Discard)
        {
            progress.Item = item;
            progress.Output.Clear();
            progress.Count = 0;
            Continue(index);
        }
    }

    private void Count(int index, object? item, int limit)
    {
        var isFirst = site.Stages[index].Kind == StageKind.First;
        if (item is null)
        {
            return;
        }

        var seen = ++state.Stages[index].Count;
        if (isFirst && seen == limit)
        {
            state.Satisfied = Math.Max(state.Satisfied, index);
        }

        if (isFirst ? seen <= limit : seen > limit)
        {
            Give(index + 1, item);
        }
    }

    /// <summary>Works on the stage's item, from the start or from where the script left.</summary>
    private void Continue(int index)
    {
        var stage = site.Stages[index];
        var progress = state.Stages[index];
        if (frame.Reaches(stage.LastSite))
        {
            Invoke(index, stage, progress);
        }
        else
        {
            RunNext(index, static (run, next) => run.Continue(next));
        }

        var counts = stage.Kind is StageKind.Skip or StageKind.First;
        while (!counts && !IsLeaving && state.Satisfied <= index && progress.Count < progress.Output.Count)
        {
            RunNext(index, static (run, next) => run.Give(next, run.TakeOutput(next - 1)));
        }
    }

    private object? TakeOutput(int index) => state.Stages[index].Output[state.Stages[index].Count++];

    private void RunNext(int index, Action<PipelineRun, int> run)
    {
        try
        {
            run(this, index + 1);
        }
        catch (RuntimeException fault) when (fault.WasThrownFromThrowStatement && site.Stages[index].IsComparison)
        {
            // The comparison is made again, so that the cmdlet meets the fault as it writes the item.
            var block = (ScriptBlock)blocks[site.Stages[index].Index]!;
            ScriptBlocks.InvokeFor(block, state.Stages[index].Item, output.Divert(_ => throw fault), frame.Invocation);
            state.HasFailed = true;
        }
    }

    private void Invoke(int index, Stage stage, PipelineState.Progress progress)
    {
        var pipe = stage.Kind == StageKind.Where || index < site.LastPulled ? output.Divert(progress.Output)
            : index + 1 == site.Stages.Length ? output
            : output.Divert(item => Push(index + 1, item));
        try
        {
            ScriptBlocks.InvokeFor((ScriptBlock)blocks[stage.Index]!, progress.Item, pipe, frame.Invocation);
        }
        catch (RuntimeException fault) when (stage.Kind != StageKind.Command && fault is not PipelineStoppedException)
        {
            var cmdlet = stage.Kind == StageKind.Where ? WhereObject : ForEachObject;
            throw Invocations.ThroughCommand(fault, Invocations.Of(cmdlet, stage.Extent));
        }

        state.HasFailed |= stage.Kind == StageKind.Command && !context.Status;
        if (stage.Kind == StageKind.Where && !IsLeaving)
        {
            var passes = LanguagePrimitives.IsTrue(Destination.ValueOf(progress.Output));
            progress.Output.Clear();
            progress.Output.AddRange(passes ? [progress.Item] : []);
        }
    }

    /// <summary>
    /// Runs the later stages from inside the statement that wrote the item, which may be deep in a function. As in any
    /// pipeline, that code can catch their throw, but of any other error it only sees the pipeline stop.
    /// </summary>
    private void Push(int index, object? item)
    {
        var writerState = context.SessionState;
        var writerScope = context.Scope;
        var writerErrorPipe = context.ErrorPipe;
        var displaced = context.SwitchTo(sessionState, frame.Scope);
        context.ErrorPipe = errorPipe;
        var hasFailed = false;
        try
        {
            // Even after a fault, what a finally block writes goes on.
            if (state.Satisfied < index)
            {
                Give(index, item);
            }
        }
        catch (RuntimeException fault) when (fault is not (PipelineStoppedException
            or { WasThrownFromThrowStatement: true }))
        {
            downstreamFault ??= fault;
            hasFailed = true;
        }
        finally
        {
            context.ErrorPipe = writerErrorPipe;
            context.SwitchTo(sessionState, displaced);
            context.SwitchTo(writerState, writerScope);
        }

        if (hasFailed || state.Satisfied >= index)
        {
            hasStoppedWriter = true;
            throw new PipelineStoppedException();
        }
    }
}
