namespace BotArmy.Protocols.OpenApi.Schemas;

/// <summary>Makes numbers and texts that all the parts of a schema allow. Now and then one lies on a bound.</summary>
/// <param name="shape">Decides on numbers and lengths.</param>
/// <param name="letters">Spells texts and keys, which must differ from those of all other requests.</param>
internal sealed class ScalarMaker(Draws shape, Draws letters)
{
    private const int LongestText = 2000;
    private const int PatternTries = 60;
    private const int BoundOdds = 8;
    private const decimal Farthest = 9e15m;

    private static readonly DateTime FirstDay = new(2020, 1, 1, 0, 0, 0, DateTimeKind.Utc);

    /// <param name="isKey">It will name a thing, so it should be like no other.</param>
    public object Number(IReadOnlyList<Schema> parts, bool isWhole, bool isKey)
    {
        // Documents of JavaScript servers call a page's number a "number" too.
        var hasFraction = !isWhole && (parts.Any(part => part.Format is not null)
            || parts.Min(part => part.Maximum?.Value) - parts.Max(part => part.Minimum?.Value) < 10);
        var step = parts.Max(part => part.MultipleOf) ?? (hasFraction ? 0.01m : 1);
        var least = parts.Max(part => Steps(part.Minimum, step, 1));
        var most = parts.Min(part => Steps(part.Maximum, step, -1));
        if (least > most)
        {
            return (parts.Max(part => part.Minimum?.Value)!.Value + parts.Min(part => part.Maximum?.Value)!.Value) / 2;
        }

        var span = isKey ? 1_000_000_000 : Math.Max(Math.Ceiling(100 / step), 10);
        var from = Math.Max(Math.Min(isKey ? span : 1, (most ?? Farthest) - span), least ?? -Farthest);
        from = from < 0 && most is not < 1 ? 1 : from;
        var to = Math.Min(from + span, most ?? Farthest);
        var steps = from + Math.Floor((decimal)(isKey ? letters : shape).Fraction() * (to - from + 1));
        var bound = !isKey && shape.OneIn(BoundOdds) ? (shape.OneIn(2) ? least : most) : null;
        var number = (Math.Abs(bound ?? Farthest) < Farthest ? bound!.Value : steps) * step;
        return isWhole ? (long)number : (object)number;
    }

    public object Text(IReadOnlyList<Schema> parts, string name, bool isKey)
    {
        var least = Math.Min(parts.Max(part => part.Length.Least), LongestText);
        var most = Math.Max(parts.Min(part => part.Length.Most), least);
        var format = parts.Select(part => part.Format).OfType<string>().FirstOrDefault()
            ?? (name.EndsWith("email", StringComparison.OrdinalIgnoreCase) ? "email"
                : name.EndsWith("url", StringComparison.OrdinalIgnoreCase) ? "uri"
                : "");
        if (format == "binary")
        {
            return Encoding.ASCII.GetBytes(Word(Math.Clamp(64, least, most)));
        }

        var length = isKey || !shape.OneIn(BoundOdds) ? Math.Clamp(10 + shape.Next(5), least, most)
            : most <= LongestText && shape.OneIn(2) ? most
            : Math.Clamp(least > 0 ? least : 10, least, most);
        var text = Formatted(format) is { } formatted && Fits(formatted) ? formatted : Word(length);
        var pattern = parts.Select(part => part.Pattern).OfType<TextPattern>().FirstOrDefault();
        for (var tries = 0; pattern is not null && tries < PatternTries && !Fits(text); tries++)
        {
            var stretch = tries == 0 ? length : letters.Next(tries % 2 == 0 ? 3 : 2 * length);
            text = pattern.Sample(letters.Next, stretch);
        }

        return text;

        bool Fits(string made) =>
            made.Length >= least && made.Length <= most && parts.All(part => part.Pattern?.Allows(made) != false);
    }

    /// <summary>The nearest multiple of the step on the inner side of a bound, as a count of steps.</summary>
    private static decimal? Steps(Schema.Bound? bound, decimal step, int inward)
    {
        if (bound is not var (value, isExclusive))
        {
            return null;
        }

        var steps = (decimal)Math.Clamp(value / (double)step, -(double)Farthest, (double)Farthest);
        var inner = inward > 0 ? Math.Ceiling(steps) : Math.Floor(steps);
        return isExclusive && inner == steps ? inner + inward : inner;
    }

    /// <summary>Addresses are from the ranges that RFC 2606 and RFC 5737 keep for examples.</summary>
    private string? Formatted(string format) => format switch
    {
        "date-time" => Moment("yyyy-MM-dd'T'HH:mm:ss'Z'"),
        "date" => Moment("yyyy-MM-dd"),
        "time" => Moment("HH:mm:ss"),
        "duration" => $"PT{1 + shape.Next(59)}M",
        "email" or "idn-email" => $"{Word(10)}@example.com",
        "hostname" or "idn-hostname" => $"{Word(10)}.example.com",
        "uri" or "url" or "iri" or "uri-reference" => $"https://example.com/{Word(10)}",
        "uuid" or "guid" => $"{Hex(8)}-{Hex(4)}-4{Hex(3)}-a{Hex(3)}-{Hex(12)}",
        "ipv4" => $"192.0.2.{1 + letters.Next(254)}",
        "ipv6" => $"2001:db8::{Hex(4)}",
        "byte" or "base64" => Convert.ToBase64String(Encoding.ASCII.GetBytes(Word(12))),
        "password" => $"Pw-{Word(12)}",
        "int32" or "int64" or "uint32" or "uint64" or "decimal" => $"{1 + shape.Next(100)}",
        _ => null,
    };

    private string Moment(string format) =>
        FirstDay.AddSeconds(shape.Next(10 * 365 * 86_400)).ToString(format, CultureInfo.InvariantCulture);

    private string Hex(int length) => Spell(length, _ => "0123456789abcdef");

    /// <summary>It ends in a digit, so that a search for a failure takes it for an id.</summary>
    private string Word(int length) => Spell(
        length, place => place == length - 1 && length > 4 ? "0123456789" : "abcdefghijklmnopqrstuvwxyz");

    private string Spell(int length, Func<int, string> alphabet) => string.Concat(
        Enumerable.Range(0, length).Select(alphabet).Select(each => each[letters.Next(each.Length)]));
}
