using System.Security;

namespace BotArmy.Plugins;

/// <summary>One {{Name}}, {{Name.member}} or {{$builtIn}} of a template.</summary>
public sealed class Placeholder(string name)
{
    private readonly string[] path = name.Split('.');

    public string Name => name;

    internal Func<IBot, object>? BuiltIn { get; init; }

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
        if (BuiltIn is not null)
        {
            value = BuiltIn(bot);
            return path.Length;
        }

        // A key may itself hold a dot, as the column "user.name" does.
        if (TryFind(bot, name, out value))
        {
            return path.Length;
        }

        var found = path.Length > 1 && TryFind(bot, path[0], out value) ? 1 : 0;
        while (found > 0 && found < path.Length && TryEnter(value, path[found], out value))
        {
            found++;
        }

        return found;
    }

    /// <summary>As in PowerShell, a single value is its own first item: one match of a path is no list.</summary>
    private static bool TryEnter(object? owner, string part, out object? value)
    {
        if (UserValue.TryGetMember(owner, part, out value))
        {
            return true;
        }

        value = owner;
        return part == "0" && UserValue.Unwrap(owner) is not null && UserValue.Items(owner) is null;
    }

    private static bool TryFind(IBot bot, string key, out object? value)
    {
        value = bot.Context[key];
        return value is not null || bot.Context.ContainsKey(key) || bot.Run.Values?.TryRead(key, out value) == true;
    }

    private BotArmyException Missing(string why) => new(ErrorId.MissingValue, $"{{{{{name}}}}} has no value: {why}.");
}
