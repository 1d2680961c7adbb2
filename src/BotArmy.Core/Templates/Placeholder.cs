using System.Security;

namespace BotArmy.Plugins;

/// <summary>One {{Name}} or {{Name.member}} of a template.</summary>
public sealed class Placeholder(string name)
{
    private readonly string[] path = name.Split('.');

    public string Name => name;

    /// <summary>The value. A secure string gives its text, which is masked in results and logs from then on.</summary>
    public object? Read(IBot bot)
    {
        var found = Follow(bot, out var value);
        if (found < path.Length)
        {
            throw Missing(found == 0
                ? $"neither the context nor the shared data has '{path[0]}'. Set it in an earlier step"
                : $"'{string.Join('.', path[..found])}' has no '{path[found]}'");
        }

        value = UserValue.Plain(value);
        return value is SecureString secure ? bot.Run.Secrets.Reveal(secure, bot) : value;
    }

    /// <summary>The value as it is held, if there is one.</summary>
    public bool TryRead(IBot bot, out object? value) => Follow(bot, out value) == path.Length;

    /// <returns>How many parts of the name were found.</returns>
    private int Follow(IBot bot, out object? value)
    {
        // A key may itself hold a dot, as the column "user.name" does.
        if (TryFind(bot, name, out value))
        {
            return path.Length;
        }

        var found = path.Length > 1 && TryFind(bot, path[0], out value) ? 1 : 0;
        while (found > 0 && found < path.Length && UserValue.TryGetMember(value, path[found], out value))
        {
            found++;
        }

        return found;
    }

    private static bool TryFind(IBot bot, string key, out object? value)
    {
        value = bot.Context[key];
        return value is not null || bot.Context.ContainsKey(key) || bot.Run.Values?.TryRead(key, out value) == true;
    }

    private BotArmyException Missing(string why) => new(ErrorId.MissingValue, $"{{{{{name}}}}} has no value: {why}.");
}
