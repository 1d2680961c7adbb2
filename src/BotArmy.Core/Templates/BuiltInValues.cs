using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace BotArmy.Core.Templates;

/// <summary>The placeholders that start with a dollar sign. Each gives a new value whenever it is read.</summary>
internal static class BuiltInValues
{
    // A stream of their own, so that adding one to a tree leaves the choices of a kept seed as they were.
    private const long Stream = -3;

    private static readonly BotLocal<StrongBox<RandomStream>> Draws =
        new(static bot => new(new RandomStream(bot.Run.Plan.Seed, bot.Id, Stream)));

    public static Func<IBot, object> Parse(string name) =>
        name.ToLowerInvariant().Split(' ', StringSplitOptions.RemoveEmptyEntries) switch
        {
            ["$guid"] => NewGuid,
            ["$timestamp"] => static bot => bot.Run.Clock.Time.GetUtcNow().ToUnixTimeSeconds(),
            ["$isotimestamp"] => static bot =>
                bot.Run.Clock.Time.GetUtcNow().ToString("yyyy-MM-dd'T'HH:mm:ss.fff'Z'", CultureInfo.InvariantCulture),
            ["$iteration"] => static bot => bot.Pass,
            ["$origin"] => OriginOf,
            [var word] when word.Split('.', 2) is ["$fake", .. var kind] => Fake(name, string.Concat(kind)),
            ["$randomint"] => Between(0, 1000),
            ["$randomint", var from, var to] when Whole(from) is { } least && Whole(to) is { } most && least <= most =>
                Between(least, most),
            ["$randomint", ..] => throw Refusal(
                name, "Give no bounds, or two whole numbers with the lesser first: {{$randomInt 1 6}}."),
            _ => throw Refusal(
                name,
                "The built-in values are $guid, $timestamp, $isoTimestamp, $randomInt, $iteration, $origin and "
                + "$fake.<kind>. A value of the context has no $: {{Name}}. "
                + "Write {{!}} for two braces that are plain text."),
        };

    private static string OriginOf(IBot bot) =>
        bot.Run.Plan.Features.OfType<IBaseAddress>().FirstOrDefault()?.BaseUri is { } uri
            ? $"{uri.Scheme}://{uri.Authority}"
            : throw new BotArmyException(ErrorId.MissingValue, "{{$origin}} has no value: the run has no -BaseUri.");

    private static Func<IBot, object> Fake(string name, string kind) => FakeValues.Find(kind) is { } make
        ? bot => make(Draws.Of(bot).Value.NextBits())
        : throw Refusal(name, $"After $fake. comes one of {string.Join(", ", FakeValues.Names)}.");

    private static long? Whole(string text) =>
        long.TryParse(text, CultureInfo.InvariantCulture, out var number) ? number : null;

    private static Func<IBot, object> Between(long least, long most) =>
        bot => least + Draws.Of(bot).Value.Next(most - least + 1);

    /// <summary>Version 4 of RFC 9562.</summary>
    private static string NewGuid(IBot bot)
    {
        ref var draws = ref Draws.Of(bot).Value;
        Span<byte> bytes = stackalloc byte[16];
        BinaryPrimitives.WriteUInt128BigEndian(bytes, new UInt128(draws.NextBits(), draws.NextBits()));
        bytes[6] = (byte)(0x40 | (bytes[6] & 0x0F));
        bytes[8] = (byte)(0x80 | (bytes[8] & 0x3F));
        return new Guid(bytes, bigEndian: true).ToString();
    }

    private static BotArmyException Refusal(string name, string advice) =>
        new(ErrorId.InvalidTemplate, $"{{{{{name}}}}} cannot be filled. {advice}");
}
