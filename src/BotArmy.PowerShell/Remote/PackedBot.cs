using System.Collections;
using BotArmy.Engine;
using BotArmy.PowerShell.Travel;

namespace BotArmy.PowerShell.Remote;

/// <summary>
/// A <see cref="BotSnapshot"/> on the wire. A context value that cannot travel is shown by its type's name.
/// </summary>
internal sealed record PackedBot(long Id, string? Action, string? Path, long Iteration, IReadOnlyList<Item> Context)
{
    public static PackedBot Of(BotSnapshot bot) => new(
        bot.Id,
        bot.Action,
        bot.Path,
        bot.Iteration,
        [.. bot.Context.Cast<DictionaryEntry>().Select(entry => new Item($"{entry.Key}", Pack(entry.Value)))]);

    public BotSnapshot ToSnapshot() => new()
    {
        Id = Id,
        Action = Action,
        Path = Path,
        Iteration = Iteration,
        Context = new(
            Context.ToDictionary(item => item.Name, item => item.Value.Value), StringComparer.OrdinalIgnoreCase),
    };

    private static Parcel Pack(object? value)
    {
        try
        {
            return Parcel.Of("It", value);
        }
        catch (Exception fault) when (fault is BotArmyException or InvalidOperationException)
        {
            // The bot runs on meanwhile, and may change a collection that is being read.
            return Parcel.Of("It", value is BtNode node ? node.Name : $"[{value!.GetType().Name}]");
        }
    }
}
