using BotArmy.Core.Nodes;

namespace BotArmy.PowerShell.Trees;

/// <summary>Makes a leaf that waits, as a user does between clicks.</summary>
/// <remarks>
/// <para>A waiting bot holds no thread. With two durations, the wait is drawn evenly between them each time.</para>
/// </remarks>
/// <example>
/// <code>New-BtWait 200ms 2s</code>
/// <para>Waits between a fifth of a second and two seconds.</para>
/// </example>
[Cmdlet(VerbsCommon.New, "BtWait")]
[OutputType(typeof(BtNode))]
public sealed class NewBtWaitCommand : NodeCommand
{
    /// <summary>The wait, or the shortest one: 500ms, 30s, a number of seconds, a TimeSpan, or a block that gives one.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    [ArgumentCompleter(typeof(DurationCompleter))]
    public object Duration { get; set; } = null!;

    /// <summary>The longest wait, in the same forms.</summary>
    [Parameter(Position = 1)]
    public object? Maximum { get; set; }

    protected override BtNode Create() =>
        new WaitNode(Name, Bound(Duration), Maximum is null ? null : Bound(Maximum));

    private object Bound(object argument) => this.ValueOrScript(DurationAttribute.AsWritten(argument)!);
}
