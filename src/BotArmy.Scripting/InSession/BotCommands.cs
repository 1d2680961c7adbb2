using BotArmy.Scripting.Runspaces;

namespace BotArmy.Scripting.InSession;

/// <summary>
/// Lends a session the cmdlets that stand in for PowerShell's own on a worker, until it is disposed. Each is a global
/// function, so that the user's own function of that name still wins, and so does a mock.
/// </summary>
internal sealed class BotCommands : IDisposable
{
    private const string Forward = """
        [System.Diagnostics.DebuggerHidden()] param()
        if ($MyInvocation.ExpectingInput) { $input | & $command @args } else { & $command @args }
        """;

    private static readonly Dictionary<string, Type> StandIns = new()
    {
        [WorkerCommands.GetRandom] = typeof(SeededRandomCommand),
    };

    private readonly List<string> lent = [];
    private readonly SessionState state;

    public BotCommands(SessionState state)
    {
        this.state = state;
        foreach (var (name, type) in StandIns)
        {
            if (state.InvokeCommand.GetCommand(name, CommandTypes.Function) is null)
            {
                var module = new PSModuleInfo(linkToGlobal: true);
                module.SessionState.PSVariable.Set("command", new CmdletInfo(name, type));
                var function = module.NewBoundScriptBlock(ScriptBlock.Create(Forward));

                // As a variable, since setting an item answers to the cmdlet's -Verbose.
                state.PSVariable.Set("function:global:" + name, function);
                lent.Add(name);
            }
        }
    }

    public void Dispose() => lent.ForEach(name => PowerShellInternals.RemoveFunction(state, name));
}
