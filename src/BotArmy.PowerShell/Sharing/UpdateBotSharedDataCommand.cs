using BotArmy.Features.Sharing;
using BotArmy.Scripting.Values;

namespace BotArmy.PowerShell.Sharing;

/// <summary>Changes a shared value in one step, so that no other bot's update is lost.</summary>
/// <remarks>
/// <para>The block runs once, with a copy of the value as $_, while other updates of the key wait. Its output is the
/// new value, and a list stays a list. If it throws, nothing changes.</para>
/// </remarks>
/// <example>
/// <code>Update-BotSharedData Photos { $_ + 1 }</code>
/// <para>Counts, from any number of bots at once.</para>
/// </example>
/// <example>
/// <code>Update-BotSharedData Names { $_ + 'ann' } -Default @() -PassThru</code>
/// <para>Adds to a list that may not exist yet, and returns the list.</para>
/// </example>
[Cmdlet(VerbsData.Update, "BotSharedData")]
[OutputType(typeof(object))]
public sealed class UpdateBotSharedDataCommand : StoreCommand
{
    /// <summary>The key, in any case.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    [ArgumentCompleter(typeof(SharedKeyCompleter))]
    public string Key { get; set; } = "";

    /// <summary>Gets the value as $_, and outputs the new one.</summary>
    [Parameter(Mandatory = true, Position = 1)]
    public ScriptBlock ScriptBlock { get; set; } = null!;

    /// <summary>What $_ is if the key is not set. Without it, $null.</summary>
    [Parameter]
    public object? Default { get; set; }

    /// <summary>Returns the new value.</summary>
    [Parameter]
    public SwitchParameter PassThru { get; set; }

    private protected override void Use(BlockingStore store)
    {
        var value = store.Update(Key, entry => CurrentStore.Admit(
            Key, ValueBlock.Change(ScriptBlock, Key, entry is null ? Default : entry.Value)));
        if (PassThru)
        {
            WriteValue(value);
        }
    }
}
