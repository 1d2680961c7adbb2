using System.Management.Automation.Runspaces;
using BotArmy.Core.Scripts;
using BotArmy.Scripting.Runspaces;

namespace BotArmy.Scripting.Workers;

/// <summary>
/// Runs a script in a runspace of its own. It takes no worker from the bots, and its requests are not counted.
/// </summary>
internal sealed class ScriptSession : IScriptSession
{
    private readonly CapturedScript script;
    private readonly Runspace runspace = RunspaceFactory.CreateRunspace(InitialSessionState.CreateDefault2());
    private readonly System.Management.Automation.PowerShell shell = System.Management.Automation.PowerShell.Create();
    private BoundScript? bound;

    public ScriptSession(CapturedScript script)
    {
        script.RequireFitForWorkers();
        this.script = script;
        runspace.Name = "BotArmy monitor";
        runspace.ThreadOptions = PSThreadOptions.ReuseThread;
        runspace.Open();
        if (Directory.Exists(script.Definition.Folder))
        {
            runspace.SessionStateProxy.Path.SetLocation(WildcardPattern.Escape(script.Definition.Folder));
        }

        shell.Runspace = runspace;
        shell.AddScript("$block = $args[0].Invoke(); ForEach-Object $block -InputObject $args[1]")
            .AddArgument(new Func<ScriptBlock>(Bind))
            .AddArgument(script.Definition.Item is [var item] ? item : null);
    }

    public async Task<object?> EvaluateAsync()
    {
        shell.Streams.ClearStreams();
        using var output = new PSDataCollection<PSObject>();
        await shell.InvokeAsync<object, PSObject>(null, output).ConfigureAwait(ConfigureAwaitOptions.ForceYielding);
        return shell.Streams.Error is [var error, ..]
            ? throw new RuntimeException(error.ToString(), error.Exception)
            : ValueOf(output.LastOrDefault());
    }

    /// <remarks>A script that is blocked in .NET does not stop, so it is not waited for.</remarks>
    public void Dispose()
    {
        if (shell.InvocationStateInfo.State != PSInvocationState.Running)
        {
            Close();
            return;
        }

        PowerShellInternals.Unlist(runspace);
        shell.BeginStop(_ => ThreadPool.QueueUserWorkItem(_ => Close()), null);
    }

    /// <summary>What Get-Counter gives stands for the number in it.</summary>
    private static object? ValueOf(PSObject? output) =>
        UserValue.Unwrap(output?.Properties["CounterSamples"]?.Value) is IList and [{ } only]
            ? ValueOf(PSObject.AsPSObject(only))
            : UserValue.Unwrap(output?.Properties["CookedValue"]?.Value ?? output);

    private ScriptBlock Bind()
    {
        bound ??= new BoundScript(script.Definition, new SourceCompiler());
        bound.SetGlobals();
        return bound.Block;
    }

    private void Close()
    {
        shell.Dispose();
        runspace.Dispose();
    }
}
