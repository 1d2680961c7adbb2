using BotArmy.Engine.Bots;
using BotArmy.Scripting;

namespace BotArmy.PowerShell.Common;

/// <summary>Carries what bots write to the streams of a cmdlet, on its own thread.</summary>
internal static class OutputRelay
{
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(100);

    /// <summary>
    /// Blocks until the task ends or the pipeline is stopped. Meanwhile it calls back now and then, and runs the
    /// scripts of logins.
    /// </summary>
    public static void Pump(Task task, Action meanwhile, CancellationToken stopping)
    {
        bool ended;
        do
        {
            try
            {
                ended = Task.WaitAny([task], (int)Interval.TotalMilliseconds, stopping) == 0;
            }
            catch (OperationCanceledException)
            {
                throw new PipelineStoppedException();
            }

            LoginScript.RunWaiting();
            meanwhile();
        }
        while (!ended);
    }

    /// <summary>What Write-Host does.</summary>
    public static void WriteHost(string text, Cmdlet command) =>
        command.WriteInformation(new HostInformationMessage { Message = text }, ["PSHOST"]);

    /// <summary>
    /// The kinds of line that the cmdlet would not show now. While a script runs in its session, PowerShell goes by
    /// the preferences of that script, so ask before.
    /// </summary>
    public static OutputKind[] HiddenKinds(PSCmdlet command) =>
    [
        .. from kind in new[] { OutputKind.Verbose, OutputKind.Debug }
           let preference = command.GetVariableValue($"{kind}Preference", ActionPreference.SilentlyContinue)
           where !command.IsBound($"{kind}")
               && LanguagePrimitives.ConvertTo<ActionPreference>(preference) == ActionPreference.SilentlyContinue
           select kind,
    ];

    public static bool ShowsWarnings(PSCmdlet command) =>
        (command.MyInvocation.BoundParameters.GetValueOrDefault("WarningAction")
            ?? command.GetVariableValue("WarningPreference"))?.ToString() is not ("SilentlyContinue" or "Ignore");

    public static void Write(RunOutput output, Cmdlet command, OutputKind[]? hidden = null)
    {
        foreach (var line in output.Take().Where(line => hidden?.Contains(line.Kind) != true))
        {
            var text = line.ToString();
            switch (line.Kind)
            {
                case OutputKind.Debug:
                    command.WriteDebug(text);
                    break;
                case OutputKind.Verbose:
                    command.WriteVerbose(text);
                    break;
                case OutputKind.Warning:
                    command.WriteWarning(text);
                    break;
                case OutputKind.Information:
                    command.WriteInformation(text, []);
                    break;
                default:
                    WriteHost(text, command);
                    break;
            }
        }
    }
}
