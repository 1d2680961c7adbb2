using System.Diagnostics.CodeAnalysis;
using System.Management.Automation.Host;

namespace BotArmy.Scripting.Web;

/// <summary>
/// Stands in for the pipeline of a cmdlet that runs outside one. It keeps the output, throws at an error, and drops the
/// other streams.
/// </summary>
internal sealed class OutputCollector : ICommandRuntime
{
    public List<object?> Output { get; } = [];

    public PSHost? Host => null;

    public PSTransactionContext? CurrentPSTransaction => null;

    public void WriteObject(object? sendToPipeline) =>
        Output.Add(sendToPipeline is null ? null : PSObject.AsPSObject(sendToPipeline));

    public void WriteObject(object? sendToPipeline, bool enumerateCollection)
    {
        var items = enumerateCollection ? LanguagePrimitives.GetEnumerable(sendToPipeline) : null;
        foreach (var item in items ?? new[] { sendToPipeline })
        {
            WriteObject(item);
        }
    }

    public void WriteError(ErrorRecord errorRecord) => ThrowTerminatingError(errorRecord);

    [DoesNotReturn]
    public void ThrowTerminatingError(ErrorRecord errorRecord) => throw errorRecord.Exception;

    public void WriteDebug(string text)
    {
    }

    public void WriteVerbose(string text)
    {
    }

    public void WriteWarning(string text)
    {
    }

    public void WriteCommandDetail(string text)
    {
    }

    public void WriteProgress(ProgressRecord progressRecord)
    {
    }

    public void WriteProgress(long sourceId, ProgressRecord progressRecord)
    {
    }

    public bool ShouldProcess(string? target) => true;

    public bool ShouldProcess(string? target, string? action) => true;

    public bool ShouldProcess(string? verboseDescription, string? verboseWarning, string? caption) => true;

    public bool ShouldProcess(
        string? verboseDescription,
        string? verboseWarning,
        string? caption,
        out ShouldProcessReason shouldProcessReason)
    {
        shouldProcessReason = ShouldProcessReason.None;
        return true;
    }

    public bool ShouldContinue(string? query, string? caption) => true;

    public bool ShouldContinue(string? query, string? caption, ref bool yesToAll, ref bool noToAll) => true;

    public bool TransactionAvailable() => false;
}
