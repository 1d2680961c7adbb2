using System.Management.Automation.Host;
using System.Security;

namespace BotArmy.Scripting.Workers;

/// <summary>A worker's console: lines go to the running bot, and questions are refused.</summary>
internal sealed class WorkerConsole(Worker worker) : PSHostUserInterface
{
    private readonly StringBuilder unfinished = new();

    public override PSHostRawUserInterface? RawUI => null;

    public static PSInvalidOperationException NoOneToAsk() => new(
        "A bot cannot ask for input, as Read-Host, a confirmation or a missing mandatory parameter does. "
        + "Pass the value in a variable.");

    public void Write(OutputKind kind, string text)
    {
        if (worker.Call is { IsAbandoned: false } call)
        {
            call.Channel.Bot.Write(kind, text);
        }
    }

    /// <summary>Writes what Write-Host -NoNewline has left, before another bot's text could join it.</summary>
    public void Flush()
    {
        if (unfinished.Length > 0)
        {
            WriteLine("");
        }
    }

    public override void Write(string value) => unfinished.Append(value);

    public override void Write(ConsoleColor foregroundColor, ConsoleColor backgroundColor, string value) =>
        Write(value);

    public override void WriteLine() => WriteLine("");

    public override void WriteLine(ConsoleColor foregroundColor, ConsoleColor backgroundColor, string value) =>
        WriteLine(value);

    public override void WriteLine(string value)
    {
        Write(OutputKind.Host, unfinished.Append(value).ToString());
        unfinished.Clear();
    }

    public override void WriteErrorLine(string value) => Write(OutputKind.Warning, value);

    public override void WriteWarningLine(string message) => Write(OutputKind.Warning, message);

    public override void WriteVerboseLine(string message) => Write(OutputKind.Verbose, message);

    public override void WriteDebugLine(string message) => Write(OutputKind.Debug, message);

    public override void WriteProgress(long sourceId, ProgressRecord record)
    {
    }

    public override string ReadLine() => throw NoOneToAsk();

    public override SecureString ReadLineAsSecureString() => throw NoOneToAsk();

    public override Dictionary<string, PSObject> Prompt(
        string caption, string message, Collection<FieldDescription> descriptions) => throw NoOneToAsk();

    public override int PromptForChoice(
        string caption, string message, Collection<ChoiceDescription> choices, int defaultChoice) => throw NoOneToAsk();

    public override PSCredential PromptForCredential(
        string caption, string message, string userName, string targetName) =>
        throw NoOneToAsk();

    public override PSCredential PromptForCredential(
        string caption,
        string message,
        string userName,
        string targetName,
        PSCredentialTypes allowedCredentialTypes,
        PSCredentialUIOptions options) => throw NoOneToAsk();
}
