using BotArmy.Protocols.Http.Clients;
using BotArmy.Scripting.Suspending;
using Microsoft.PowerShell.Commands;

namespace BotArmy.Scripting.Web;

/// <summary>Runs a web cmdlet that a script has called, on the script's worker.</summary>
internal static class WebCommandRunner
{
    /// <param name="runOriginal">Does the call as PowerShell's own cmdlet does.</param>
    public static void Run(WebRequestPSCmdlet cmdlet, string command, Action runOriginal)
    {
        // No bot makes the calls of a module that is being imported.
        if (CurrentAction.Channel is not { } channel)
        {
            runOriginal();
        }
        else if (ScriptWaits.Run(() => new WebWait(Bind(cmdlet, command, channel.Run), channel)) is { } ended)
        {
            if (ended.IsCovered)
            {
                Write(cmdlet, ended.Finish());
            }
            else
            {
                RunUncovered(cmdlet, channel, runOriginal);
            }
        }
    }

    /// <summary>Binds the cmdlet's own parameters. PowerShell acts on the common ones.</summary>
    public static IWebCall? Bind(WebRequestPSCmdlet cmdlet, string command, IRun run) => PlainWebCall.Bind(
        command,
        cmdlet.MyInvocation.BoundParameters
            .Where(each => each.Key is "Verbose" or "Debug" || !Cmdlet.CommonParameters.Contains(each.Key))
            .ToDictionary()!,
        run);

    public static void Write(WebRequestPSCmdlet cmdlet, WebCallResult result)
    {
        foreach (var (name, value) in result.Variables)
        {
            cmdlet.SessionState.PSVariable.Set(name, value);
        }

        foreach (var output in result.Output)
        {
            cmdlet.WriteObject(output);
        }

        if (result is { Error: { } fatal, IsTerminating: true })
        {
            cmdlet.ThrowTerminatingError(fatal);
        }
        else if (result.Error is { } error)
        {
            cmdlet.WriteError(error);
        }
    }

    /// <summary>Blocks in PowerShell's own cmdlet, and counts the requests that it makes.</summary>
    public static void RunUncovered(WebRequestPSCmdlet cmdlet, IChannel channel, Action runOriginal)
    {
        WebSecrets.Keep(cmdlet, channel.Bot);
        using var observer = new RequestObserver(channel);
        runOriginal();

        // Commands further down the pipeline have run by now, and their time is not the server's.
        if (cmdlet.MyInvocation.PipelinePosition == cmdlet.MyInvocation.PipelineLength)
        {
            observer.EndBody();
        }
    }
}
