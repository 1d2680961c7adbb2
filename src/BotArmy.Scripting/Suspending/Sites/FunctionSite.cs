using BotArmy.Scripting.Suspending.Frames;
using BotArmy.Scripting.Suspending.Interop;

namespace BotArmy.Scripting.Suspending.Sites;

/// <summary>The call of a user's function that may wait. It gets a frame of its own.</summary>
/// <param name="name">The function's name, which may differ from what was typed by an alias.</param>
internal sealed class FunctionSite(
    Site site, Destination destination, int operandSlot, string name, RewrittenFunction callee)
    : CommandSite(site, destination, operandSlot)
{
    /// <summary>The variable that the call splats on the way back. No script can name it by chance.</summary>
    public const string CommonVariable = "<common parameters>";

    public required string Typed { get; init; }

    public required bool HasOperator { get; init; }

    public required bool IsRedirected { get; init; }

    /// <summary>Which operands are splats.</summary>
    public required int[] Splats { get; init; }

    /// <summary>The call may have common parameters, so it splats them on the way back.</summary>
    public required bool RepeatsParameters { get; init; }

    public override bool Finish(Frame frame)
    {
        var context = frame.Context;
        var failed = !context.Status || frame.Callee?.HasFailed == true;
        if (frame.Execution.IsLeaving)
        {
            frame.Callee!.HasFailed = failed;
            return true;
        }

        frame.Callee = null;
        context.Status = !failed;
        return false;
    }

    protected override bool Begin(Frame frame, object?[] operands) => true;

    /// <summary>If it can, it runs the function as a block, which costs a tenth of what a command does.</summary>
    protected override bool Resume(Frame frame)
    {
        var resumed = frame.Callee!;
        if (callee.NeedsCommand || IsRedirected || resumed.CommonParameters is not null)
        {
            return true;
        }

        var context = frame.Context;
        var block = callee.InPlaceOf(context.FindFunction(name)!, isFirstEntry: false, context).ScriptBlock;
        frame.Execution.Expect(resumed);
        try
        {
            ScriptBlocks.InvokeInNewScope(block, Destination.Open(frame), resumed.Invocation);
        }
        catch (RuntimeException fault) when (callee.IsAdvanced && fault is not PipelineStoppedException)
        {
            throw Invocations.ThroughCommand(fault, resumed.Invocation);
        }

        context.Status = true;
        return false;
    }

    protected override object Resolve(Frame frame)
    {
        var isFirstEntry = frame.Execution.IsRunning;
        var function = frame.Context.FindFunction(name);
        if (isFirstEntry)
        {
            frame.Callee = null;
            if (function is null || !callee.IsOf(function) || HasForbiddenSplat(frame))
            {
                return Typed;
            }

            frame.BeginCallee(callee.Slots, HasOperator ? null : Typed);
        }
        else if (RepeatsParameters)
        {
            frame.Scope.Define(new PSVariable(CommonVariable, frame.Callee!.CommonParameters ?? []));
        }

        frame.Execution.Expect(frame.Callee!);
        return callee.InPlaceOf(function!, isFirstEntry, frame.Context);
    }

    private bool HasForbiddenSplat(Frame frame)
    {
        foreach (var index in Splats)
        {
            var splat = Operand(frame, index);
            if ((splat is PSObject wrapper ? wrapper.BaseObject : splat) is IDictionary table
                && table.Keys.Cast<object>().Any(key => CommonParameterRules.ForbidsRewriting(key.ToString()!)))
            {
                return true;
            }
        }

        return false;
    }
}
