using BotArmy.Core.Nodes;

namespace BotArmy.PowerShell.Trees;

/// <summary>Makes a node that runs its child again and again, and then succeeds.</summary>
/// <remarks>
/// <para>With -Count and -For, the child's failures do not end the loop. Several children run as a sequence.</para>
/// </remarks>
/// <example>
/// <code>New-BtRepeat -Count { Get-Random -Minimum 1 -Maximum 6 } { New-BtRequest /albums }</code>
/// <para>Browses one to five times, drawn afresh on each entry.</para>
/// </example>
[Cmdlet(VerbsCommon.New, "BtRepeat")]
[OutputType(typeof(BtNode))]
public sealed class NewBtRepeatCommand : BranchCommand
{
    /// <summary>How many times: a whole number, or a script block that gives one on each entry.</summary>
    [Parameter(Mandatory = true, ParameterSetName = nameof(Count))]
    public object Count { get; set; } = null!;

    /// <summary>Repeats until the child fails.</summary>
    [Parameter(Mandatory = true, ParameterSetName = nameof(UntilFail))]
    public SwitchParameter UntilFail { get; set; }

    /// <summary>Repeats until the child succeeds.</summary>
    [Parameter(Mandatory = true, ParameterSetName = nameof(UntilSucceed))]
    public SwitchParameter UntilSucceed { get; set; }

    /// <summary>Starts the child again until this much time has passed. The last run is not cut short.</summary>
    [Parameter(Mandatory = true, ParameterSetName = nameof(For))]
    [Duration]
    [ArgumentCompleter(typeof(DurationCompleter))]
    public TimeSpan For { get; set; }

    protected override BtNode Create() => ParameterSetName switch
    {
        nameof(Count) => new RepeatCountNode(Name, Children, this.ValueOrScript(Count)),
        nameof(For) => new RepeatForNode(Name, Children, For),
        _ => new RepeatUntilNode(Name, Children, success: ParameterSetName == nameof(UntilSucceed)),
    };
}
