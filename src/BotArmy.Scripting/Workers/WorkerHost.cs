using System.Management.Automation.Host;

namespace BotArmy.Scripting.Workers;

/// <summary>What a script sees as $Host.</summary>
internal sealed class WorkerHost(WorkerConsole console) : PSHost
{
    public override string Name => "BotArmy";

    public override Version Version => typeof(WorkerHost).Assembly.GetName().Version!;

    public override Guid InstanceId { get; } = Guid.NewGuid();

    public override PSHostUserInterface UI => console;

    public override CultureInfo CurrentCulture { get; } = CultureInfo.CurrentCulture;

    public override CultureInfo CurrentUICulture { get; } = CultureInfo.CurrentUICulture;

    public override void EnterNestedPrompt() => throw WorkerConsole.NoOneToAsk();

    public override void ExitNestedPrompt() => throw WorkerConsole.NoOneToAsk();

    public override void SetShouldExit(int exitCode)
    {
    }

    public override void NotifyBeginApplication()
    {
    }

    public override void NotifyEndApplication()
    {
    }
}
