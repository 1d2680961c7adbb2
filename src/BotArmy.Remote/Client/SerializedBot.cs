using BotArmy.Engine.Armies;
using BotArmy.Remote.Serialization;

namespace BotArmy.Remote.Client;

/// <summary>
/// A <see cref="BotSnapshot"/> on the wire. A context value that cannot travel is shown by its type's name.
/// </summary>
public sealed record SerializedBot(
    long Id, string? Action, string? Path, long Iteration, IReadOnlyList<StoreItem> Context)
{
    public static SerializedBot Of(BotSnapshot bot) => new(
        bot.Id,
        bot.Action,
        bot.Path,
        bot.Iteration,
        [.. bot.Context.Cast<DictionaryEntry>().Select(entry => new StoreItem($"{entry.Key}", Pack(entry.Value)))]);

    public BotSnapshot ToSnapshot() => BotSnapshots.Create(
        Id,
        Action,
        Path,
        Iteration,
        new(Context.ToDictionary(item => item.Name, item => item.Value.Value), StringComparer.OrdinalIgnoreCase));

    private static SerializedValue Pack(object? value)
    {
        try
        {
            return SerializedValue.Of("It", value);
        }
        catch (Exception fault) when (fault is BotArmyException or InvalidOperationException)
        {
            // The bot runs on meanwhile, and may change a collection that is being read.
            return SerializedValue.Of("It", value is BtNode node ? node.Name : $"[{value!.GetType().Name}]");
        }
    }
}
