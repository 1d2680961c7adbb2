namespace BotArmy.Host.Demo.Albums;

/// <param name="Open">Whether anyone may post to it, with no invite.</param>
internal sealed record Album(long Id, string Name, string Owner, bool Open);
