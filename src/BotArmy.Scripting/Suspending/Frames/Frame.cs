using System.Management.Automation.Language;
using BotArmy.Scripting.Suspending.Interop;

namespace BotArmy.Scripting.Suspending.Frames;

/// <summary>
/// One call of a rewritten block or function. It belongs to the bot, and outlives each entry. Then it serves the next
/// call at the same depth.
/// </summary>
internal sealed class Frame(ScriptExecution execution, Frame? caller)
{
    // Past every site, so that no guard lets a frame in while the script leaves.
    private const int Nowhere = int.MaxValue;

    private readonly ScopeSnapshot snapshot = new();
    private Frame? deeper;
    private AutomaticVariables automatic;
    private bool isSaved;
    private IScriptExtent? extent;
    private bool hasItem;
    private object? item;

    // The name by which it was called, if the rewritten call hides that.
    private string? calledAs;

    public ScriptExecution Execution => execution;

    public EngineContext Context => execution.Context;

    public Frame? Caller => caller;

    public Frame? Callee { get; set; }

    /// <summary>What the rewritten code keeps across a wait, apart from variables.</summary>
    public object?[] Slots { get; private set; } = [];

    /// <summary>The site that was passed last.</summary>
    public Site? Site { get; set; }

    /// <summary>
    /// The site that this entry is making its way back to, or 0 while the code runs as it was written.
    /// </summary>
    public int Target { get; private set; }

    /// <summary>Its scope during this entry.</summary>
    public Scope Scope { get; private set; }

    /// <summary>$? as the last command at a site left it.</summary>
    public bool Status { get; set; }

    /// <summary>Whether it had a $_ of its own just before the catch that holds an error for a finally block.</summary>
    public bool HadItemBeforeHold { get; set; }

    /// <summary>An earlier entry wrote an error, so the call sets $? to false.</summary>
    public bool HasFailed { get; set; }

    /// <summary>What each later entry must be given again, such as -ErrorAction.</summary>
    public Hashtable? CommonParameters { get; private set; }

    /// <summary>$MyInvocation, as the first entry had it.</summary>
    public InvocationInfo Invocation { get; private set; } = null!;

    /// <summary>Readies it for a call that has yet to begin.</summary>
    public Frame Begin(int slots, string? name = null)
    {
        Clear();
        Slots = slots <= Slots.Length ? Slots : new object?[slots];
        calledAs = name;
        return this;
    }

    public Frame BeginCallee(int slots, string? name) =>
        Callee = (deeper ??= new Frame(execution, this)).Begin(slots, name);

    /// <summary>Lets go of all that the script had in it, and in the frames that it called.</summary>
    public void Clear()
    {
        for (var frame = this; frame?.Invocation is not null; frame = frame.deeper)
        {
            Array.Clear(frame.Slots);
            frame.DropSnapshot();
            frame.Detach();
            frame.Callee = null;
            frame.Site = null;
            frame.Target = 0;
            frame.HasFailed = false;
            frame.CommonParameters = null;
            frame.Invocation = null!;
            frame.item = null;
        }
    }

    /// <summary>Whether code whose sites end with this one is to run.</summary>
    public bool Reaches(int lastSite)
    {
        execution.Permit = null;
        return Target <= lastSite;
    }

    /// <summary>Takes up the scope of a block that has just begun.</summary>
    public void Enter()
    {
        Scope = Context.Scope;
        automatic = Context.Automatic;
        if (isSaved)
        {
            Target = Site!.Id;
            snapshot.Restore(Scope, automatic, Context);

            // The $_ of the start: a catch or a switch on the way back sets its own, and puts this one back after it.
            if (hasItem)
            {
                automatic[AutomaticVariables.ItemIndex] = item;
            }

            return;
        }

        Invocation = automatic.Invocation;
        item = automatic[AutomaticVariables.ItemIndex];
        CommonParameters = automatic.Cmdlet is null ? null : CommonParameterRules.ToRepeat(Invocation);
        if (calledAs is not null)
        {
            Invocations.Rename(Invocation, calledAs);
        }
    }

    /// <returns>True if this entry was on its way back to the site, and is there now.</returns>
    public bool ArrivesAt(Site site)
    {
        var arrives = Target == site.Id;
        Target = 0;
        Site = site;

        // The way back has skipped the code that moved it last.
        if (arrives)
        {
            Context.Extent = extent!;
        }
        else
        {
            extent = Context.Extent;
        }

        return arrives;
    }

    public ScopeSnapshot TakeSnapshot()
    {
        snapshot.Take(Scope, automatic);
        isSaved = true;
        return snapshot;
    }

    public void DropSnapshot()
    {
        snapshot.Clear();
        isSaved = false;
    }

    public void Leave()
    {
        Target = Nowhere;
        hasItem = automatic.IsSet(AutomaticVariables.ItemIndex);
        foreach (var slot in Site!.Captures)
        {
            ((CapturedOutput)Slots[slot]!).Save();
        }
    }

    /// <summary>Lets go of the worker's objects, which are many times the size of the frame.</summary>
    public void Detach()
    {
        Scope = default;
        automatic = default;
    }
}
