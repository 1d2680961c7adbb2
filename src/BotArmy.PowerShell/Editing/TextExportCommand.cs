using BotArmy.Core.Files;

namespace BotArmy.PowerShell.Editing;

/// <summary>The base of the cmdlets that write one text, to a file or to the pipeline.</summary>
public abstract class TextExportCommand : BotCommand
{
    private protected TextExportCommand()
    {
    }

    /// <summary>The file to write or replace. Without it, the text is written to the pipeline.</summary>
    [Parameter(Position = 1)]
    [Alias("LiteralPath")]
    [ValidateNotNullOrEmpty]
    public string? Path { get; set; }

    private protected void WriteText(string text)
    {
        if (Path is null)
        {
            WriteObject(text);
        }
        else if (this.FullPath(Path) is var path && ShouldProcess(path, "Write file"))
        {
            AtomicFile.WriteText(path, text);
        }
    }
}
