namespace BotArmy.Core.Bots;

/// <summary>Makes and copies contexts, which scripts cannot do.</summary>
public static class Contexts
{
    public static BotContext Create(long id, BtNode tree, DateTime startTime) => new(id, tree, startTime);

    /// <summary>A plain copy. Any thread may take one: a hashtable allows readers beside one writer.</summary>
    public static Hashtable Copy(this BotContext context)
    {
        while (true)
        {
            try
            {
                return (Hashtable)context.Clone();
            }
            catch (ArgumentException)
            {
                // The bot removed a key at that very moment.
            }
        }
    }
}
