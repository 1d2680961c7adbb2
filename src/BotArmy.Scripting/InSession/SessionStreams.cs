using Shell = System.Management.Automation.PowerShell;

namespace BotArmy.Scripting.InSession;

/// <summary>Takes what a script writes to its streams, and makes of it what a worker would.</summary>
internal sealed class SessionStreams(IBot bot)
{
    private readonly StringBuilder unfinished = new();

    /// <summary>The first error that the script has written.</summary>
    public ErrorRecord? WrittenError { get; private set; }

    /// <param name="shell">Its output is the records of all other streams but the errors.</param>
    public void Invoke(Shell shell)
    {
        using var output = new PSDataCollection<PSObject>();
        Drain(output, OnLine);
        Drain(shell.Streams.Error, OnError);
        try
        {
            shell.Invoke(null, output, null);
        }
        finally
        {
            if (unfinished.Length > 0)
            {
                WriteHostLine();
            }
        }
    }

    private static void Drain<T>(PSDataCollection<T> stream, Action<T> handle) => stream.DataAdded += (_, _) =>
    {
        foreach (var record in stream.ReadAll())
        {
            handle(record);
        }
    };

    private void OnLine(PSObject? line)
    {
        switch (line?.BaseObject)
        {
            case InformationRecord { MessageData: HostInformationMessage { NoNewLine: true } part }:
                unfinished.Append(part.Message);
                break;
            case InformationRecord { MessageData: HostInformationMessage last }:
                unfinished.Append(last.Message);
                WriteHostLine();
                break;
            case InformationRecord record:
                bot.Write(OutputKind.Information, record.ToString());
                break;
            case WarningRecord warning:
                bot.Write(OutputKind.Warning, warning.Message);
                break;
            case VerboseRecord verbose:
                bot.Write(OutputKind.Verbose, verbose.Message);
                break;
            case DebugRecord debug:
                bot.Write(OutputKind.Debug, debug.Message);
                break;
        }
    }

    private void WriteHostLine()
    {
        var text = unfinished.ToString();
        unfinished.Clear();
        bot.Write(OutputKind.Host, text);
    }

    private void OnError(ErrorRecord error)
    {
        // Programs write all sorts of things to stderr.
        if (error.FullyQualifiedErrorId.StartsWith("NativeCommandError", StringComparison.Ordinal))
        {
            bot.Write(OutputKind.Warning, error.ToString());
            return;
        }

        // No script can catch this exception, so the action ends at the error, after its finally blocks.
        WrittenError ??= error;
        throw new PipelineStoppedException();
    }
}
