using System.Runtime.CompilerServices;
using System.Xml;
using BotArmy.Protocols.Http.Html;

namespace BotArmy.Protocols.Http.Extraction;

/// <summary>
/// One entry of -Extract: a context key, and the source to fill it from, such as a JSONPath or a header.
/// </summary>
public sealed partial class Extractor
{
    // A stream of its own, so that random: leaves the other choices of a kept seed as they were.
    private const long Stream = -4;

    private static readonly BotLocal<StrongBox<RandomStream>> Draws =
        new(static bot => new(new RandomStream(bot.Run.Plan.Seed, bot.Id, Stream)));

    private readonly string source;
    private readonly string choice;
    private readonly string kind;
    private readonly Template template;

    // With placeholders, it is only a sample until the entry is filled for a bot.
    private IFinder finder;

    public Extractor(string key, string source)
    {
        Key = (string)ContextKeys.Writable(key);
        this.source = source;
        var prefixes = Prefixes().Match(source);
        choice = prefixes.Groups["choice"].Value.ToLowerInvariant();
        kind = prefixes.Groups["kind"].Value.ToLowerInvariant();
        template = new Template(source[prefixes.Length..]);
        IsFilled = template.IsConstant;
        finder = Compile(null);
    }

    public string Key { get; }

    public bool IsFilled { get; private set; }

    public bool ReadsHeaders => kind is "header" or "cookie" or "location";

    public bool ReadsPage => kind is "css" or "xpath";

    internal SimplePath? SimplePath => (finder as JsonPathFinder)?.Simple;

    /// <summary>The entry with its placeholders filled.</summary>
    public Extractor For(IBot bot)
    {
        if (IsFilled)
        {
            return this;
        }

        var filled = (Extractor)MemberwiseClone();
        filled.finder = Compile(bot);
        filled.IsFilled = true;
        return filled;
    }

    /// <summary>Reads an entry that is in no table, and so has no other path to share its pass with.</summary>
    public bool ReadAlone(ExtractionSource from, out object? value)
    {
        from.Paths = SimplePath is { } path ? [path] : [];
        return Read(from, out value).Kind == BtOutcome.Succeed;
    }

    /// <param name="bot">Only random: needs one.</param>
    /// <returns>A failure with its cause, if nothing matches.</returns>
    public Outcome Read(ExtractionSource from, out object? value, IBot? bot = null)
    {
        value = null;
        try
        {
            return IsFilled && TryFind(from, bot, out value) ? Outcome.Succeed : Failure($"nothing matches {source}");
        }
        catch (RegexMatchTimeoutException)
        {
            return Failure($"the regular expression took over {Durations.Format(MatchDeadline.Longest)}");
        }
        catch (XmlException)
        {
            return Failure("the text is not XML");
        }
        catch (Exception fault) when (fault is JsonException or ArgumentException or InvalidOperationException)
        {
            return Failure("the text is not JSON");
        }
    }

    [GeneratedRegex(
        @"\A(?:(?<choice>all|random):\s*)?(?:(?<kind>header|cookie|regex|location|css|xpath):)?",
        RegexOptions.IgnoreCase,
        "")]
    private static partial Regex Prefixes();

    private bool TryFind(ExtractionSource from, IBot? bot, out object? value)
    {
        if (choice == "")
        {
            return finder.TryFind(from, out value);
        }

        var values = finder.FindAll(from);
        value = choice == "all" || values.Length == 0 ? values : values[Draws.Of(bot!).Value.Next(values.Length)];
        return choice == "all" || values.Length > 0;
    }

    private IFinder Compile(IBot? bot)
    {
        string Fill(Func<string, string>? escape = null) =>
            bot is null ? string.Join('1', template.Literals) : template.Expand(bot, escape);

        try
        {
            return kind switch
            {
                "header" => new HeaderFinder(Fill().Trim()),
                "cookie" => new CookieFinder(Fill().Trim()),
                "regex" or "location" => new RegexFinder(Fill(PatternText.Escape), kind == "location"),
                "css" => new CssFinder(Selectors.Fill(template, bot)),
                "xpath" => new XPathFinder(XPathText.Fill(template, bot)),
                _ when template.Text.StartsWith('$') =>
                    new JsonPathFinder(template.IsConstant ? template.Literals[0] : PathTemplate.Fill(template, bot)),
                _ => throw new FormatException(
                    "Write a JSONPath in single quotes ('$.token'), 'css:selector', 'xpath:path', 'header:Name', "
                    + "'cookie:Name', 'location:pattern' or 'regex:pattern'. "
                    + "Either 'all:' or 'random:' may come first."),
            };
        }
        catch (Exception fault) when (fault is FormatException or RegexParseException)
        {
            var when = bot is null ? "" : ", once it is filled";
            throw new BotArmyException(
                ErrorId.InvalidArgument, $"-Extract cannot read {Key} from '{source}'{when}. {fault.Message}");
        }
    }

    private Outcome Failure(string reason) => Outcome.Fail($"Could not extract {Key}: {reason}");
}
