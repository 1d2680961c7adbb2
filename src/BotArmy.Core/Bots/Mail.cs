namespace BotArmy.Plugins;

/// <summary>Something that reaches a bot from outside, and is handled between its actions or while it waits.</summary>
public abstract class Mail
{
    /// <summary>The step that an error in handling it is reported under.</summary>
    public abstract string Name { get; }

    /// <summary>Whether it may pass the mailbox's limit, as the news that a socket broke must.</summary>
    public virtual bool IsUrgent => false;

    /// <summary>About how many bytes it holds.</summary>
    public virtual int Size => 0;

    /// <summary>
    /// Runs on the bot's turn, and must not wait on the channel. Only an outcome that ends the bot matters.
    /// </summary>
    public abstract ValueTask<Outcome> HandleAsync(IChannel channel);
}
