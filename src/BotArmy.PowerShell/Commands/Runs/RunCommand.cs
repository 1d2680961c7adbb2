using System.Management.Automation;
using BotArmy.Engine;
using BotArmy.Engine.Bots;
using BotArmy.PowerShell.Commands.Messages;
using BotArmy.PowerShell.Scripting;

namespace BotArmy.PowerShell.Commands.Runs;

/// <summary>The base of the cmdlets that run bots: it turns the parameters that they share into a plan.</summary>
public abstract class RunCommand : MessagingRunCommand
{
    private protected RunCommand()
    {
    }

    /// <summary>Fixes every random draw of every bot. Without it, a seed is chosen and reported.</summary>
    [Parameter]
    public long? Seed { get; set; }

    /// <summary>A script block or a tree that each bot runs once, before its first pass: the place to log in.</summary>
    [Parameter]
    public object[]? OnStart { get; set; }

    /// <summary>A script block or a tree that each bot runs once, however it ends.</summary>
    [Parameter]
    public object[]? OnStop { get; set; }

    /// <summary>Runs after each action. $Action has its Name, Arguments, Duration and Outcome.</summary>
    [Parameter]
    public ScriptBlock? OnAction { get; set; }

    private protected virtual RunPlan Plan(IReadOnlyList<PlannedTree> trees)
    {
        var plan = new RunPlan(trees, Seed ?? RandomStream.NewSeed())
        {
            Values = ScriptValues.Reader,
            Options = [ToHttpOptions()],
            OnAction = OnAction is null ? null : ScriptCapture.From(this, OnAction),
        };
        return WithMessages(WithLog(WithSharedData(plan)))
            .WithHook(Phase.OnStart, OnStart, this).WithHook(Phase.OnStop, OnStop, this);
    }
}
