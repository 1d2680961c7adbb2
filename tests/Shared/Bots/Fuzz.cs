using BotArmy.Plugins;

namespace BotArmy.Tests;

internal static class Fuzz
{
    /// <summary>Feeds a parser seeded jumbles of its own tokens. It must accept some, and refuse only with our own error.</summary>
    public static void Text(string[] tokens, Action<string> parse)
    {
        var (random, accepted) = (new Random(1), 0);
        for (var round = 0; round < 3000; round++)
        {
            var text = string.Concat(random.GetItems(tokens, random.Next(8)));
            var fault = Record.Exception(() => parse(text));
            Assert.True(fault is null or BotArmyException, $"'{text}' gave {fault}");
            accepted += fault is null ? 1 : 0;
        }

        Assert.NotEqual(0, accepted);
    }
}
