using System.Security;
using BotArmy.Engine.Bots;

namespace BotArmy.Engine.Templates;

/// <summary>One {{Name}} or {{Name.member}} of a template.</summary>
internal sealed class Placeholder(string name)
{
    private readonly string[] path = name.Split('.');

    public string Name => name;

    /// <summary>The value. A secure string gives its text, which is masked in results and logs from then on.</summary>
    public object? Read(Bot bot)
    {
        var value = Find(bot);
        return value is SecureString secure ? bot.Run.Secrets.Reveal(secure, bot) : value;
    }

    private object? Find(Bot bot)
    {
        var reader = bot.Run.Plan.Values;

        // A key may itself hold a dot, as the column "user.name" does.
        if (TryFind(bot, name, out var value))
        {
            return reader.Unwrap(value);
        }

        if (path.Length == 1 || !TryFind(bot, path[0], out value))
        {
            throw Missing($"neither the context nor the shared data has '{path[0]}'. Set it in an earlier step");
        }

        for (var depth = 1; depth < path.Length; depth++)
        {
            if (!reader.TryGetMember(value, path[depth], out value))
            {
                throw Missing($"'{string.Join('.', path[..depth])}' has no '{path[depth]}'");
            }
        }

        return reader.Unwrap(value);
    }

    private static bool TryFind(Bot bot, string key, out object? value)
    {
        value = bot.Context[key];
        return value is not null || bot.Context.ContainsKey(key) || bot.Run.Plan.Shared.TryRead(key, out value);
    }

    private BotArmyException Missing(string why) => new(ErrorId.MissingValue, $"{{{{{name}}}}} has no value: {why}.");
}
