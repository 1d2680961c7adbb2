using BotArmy.Protocols.Http.Messages;

namespace BotArmy.Protocols.Http.Logins;

/// <summary>The logins that one bot has used. Each lasts until a placeholder in it gets another value.</summary>
internal sealed class BotLogins(IBot bot, RunLogins shared)
{
    private readonly Dictionary<object, BoundLogin> bound = [];

    /// <summary>Call it on the bot's turn.</summary>
    /// <param name="target">Its origin is the only one that gets the credentials.</param>
    public BoundLogin Bind(BotLogin login, Uri target)
    {
        var filled = login.For(bot);
        var origin = Origin.Of(target);
        if (!bound.TryGetValue(login.Key, out var known) || known.Settings != filled)
        {
            known?.Transport?.Dispose();
            bound[login.Key] = known = new BoundLogin(bot, filled, origin)
            {
                Tokens = login.GivesToken ? shared.TokensOf(login, filled, bot) : null,
                Transport = login.GivesToken ? null : shared.NewTransport(filled),
            };
            known.KeepSecrets(login.PerBot ? bot : null);
        }
        else if (login.PerBot)
        {
            // A bot keeps only its latest secrets, and cookies may have pushed these out.
            known.KeepSecrets(bot);
        }

        return known.Origin == origin ? known : known with { Origin = origin };
    }

    /// <summary>Closes the connections that have logged in. Tokens are kept.</summary>
    public void Disconnect()
    {
        foreach (var (key, login) in bound.Where(each => each.Value.Transport is not null).ToList())
        {
            bound.Remove(key);
            login.Transport!.Dispose();
        }
    }
}
