using BotArmy.Core.Nodes;
using BotArmy.Scripting;

namespace BotArmy.PowerShell.Trees;

/// <summary>Makes a leaf that runs a script block.</summary>
/// <remarks>
/// <para>The last output decides: $true or 'Succeed', $false or 'Fail', 'Continue' to run the action again, or 'Done'
/// to end the bot well. No output, or any other, succeeds. A throw or a written error ends the bot.</para>
/// <para>The block sees $Context, which holds the bot's state, and $Bot. It also sees your variables, functions and
/// modules as they are now. Objects are shared by all bots and not copied, so change only those that are
/// thread-safe.</para>
/// <para>A script that waits in Start-Sleep or for a request gives up its worker meanwhile. -Verbose names each wait
/// that cannot, with its line and the reason.</para>
/// </remarks>
/// <example>
/// <code>New-BtAction 'Pick a size' { $Context.Size = Get-Random -Maximum 100 } | Invoke-BtTree</code>
/// <para>Keeps a value in the bot's context for later steps.</para>
/// </example>
/// <example>
/// <code>New-BtAction 'Nap' { param($Seconds) Start-Sleep $Seconds } -ArgumentList 5 -Timeout 1s | Invoke-BtTree</code>
/// <para>Passes an argument, and fails the action after a second.</para>
/// </example>
[Cmdlet(VerbsCommon.New, "BtAction", DefaultParameterSetName = Unnamed)]
[OutputType(typeof(BtNode))]
public sealed class NewBtActionCommand : BotCommand
{
    private const string Named = nameof(Named);
    private const string Unnamed = nameof(Unnamed);

    /// <summary>The action's name in results, traces and errors. The default is the start of its code.</summary>
    [Parameter(Mandatory = true, Position = 0, ParameterSetName = Named)]
    [ArgumentCompleter(typeof(NoCompleter))]
    public string? Name { get; set; }

    /// <summary>The code that each bot runs.</summary>
    [Parameter(Mandatory = true, Position = 0, ParameterSetName = Unnamed)]
    [Parameter(Mandatory = true, Position = 1, ParameterSetName = Named)]
    public ScriptBlock ScriptBlock { get; set; } = null!;

    /// <summary>Values for the block's param(), or else for $args.</summary>
    [Parameter]
    public object?[]? ArgumentList { get; set; }

    /// <summary>How long the action may run before it is stopped and fails.</summary>
    [Parameter]
    [Duration(Positive = true)]
    [ArgumentCompleter(typeof(DurationCompleter))]
    public TimeSpan Timeout { get; set; }

    /// <summary>Runs the script as it was written, so that each of its waits holds a worker.</summary>
    [Parameter]
    public SwitchParameter NoSuspend { get; set; }

    private protected override void End()
    {
        var script = ScriptCapture.From(this, ScriptBlock, ArgumentList);
        script = NoSuspend ? ScriptCapture.WithoutSuspending(script) : script;
        foreach (var wait in ShowsVerbose ? ScriptCapture.BlockingWaitsOf(script) : [])
        {
            WriteVerbose(wait.ToString());
        }

        WriteObject(
            new ActionNode(Name, script, ArgumentList, this.IsBound(nameof(Timeout)) ? Timeout : null, NoSuspend));
    }

    // Finding the waits takes milliseconds, which a tree of a thousand actions would notice.
    private bool ShowsVerbose => MyInvocation.BoundParameters.TryGetValue("Verbose", out var verbose)
        ? LanguagePrimitives.IsTrue(verbose)
        : GetVariableValue("VerbosePreference")?.ToString() is not (null or "SilentlyContinue" or "Ignore");
}
