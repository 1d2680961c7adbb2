using BotArmy.Protocols.Http.Extraction;
using BotArmy.Protocols.Http.Messages;
using BotArmy.Protocols.Http.Templates;

namespace BotArmy.Protocols.Http.Expecting;

/// <summary>The compiled checks of a request, in the order in which they are judged.</summary>
internal sealed class Expectations
{
    private readonly List<Func<IBot, Uri?, IExpectation>> fillers = [];
    private readonly bool expands;

    private Expectations(ExchangeSettings settings, bool expands)
    {
        this.expands = expands;
        if (settings.ExpectUri is { } uri)
        {
            var pattern = new EscapedTemplate(expands)
                .AddSource(Wildcard.Mark(uri), literal => literal == "" ? Escaping.Text : Escaping.UriPart);
            fillers.Add((bot, baseUri) => new UriExpectation(pattern.Expand(bot), baseUri));
        }

        if (settings.ExpectRedirect)
        {
            var redirect = new RedirectExpectation();
            fillers.Add((_, _) => redirect);
        }

        Array.ForEach(settings.RejectText ?? [], text => AddText(text, rejects: true));
        Array.ForEach(settings.ExpectText ?? [], text => AddText(text, rejects: false));
        foreach (var path in (settings.ExpectJson?.Keys ?? Array.Empty<string>()).Cast<string>()
            .Order(StringComparer.Ordinal))
        {
            AddJson(path, settings.ExpectJson![path]);
        }
    }

    /// <param name="settings">A snapshot.</param>
    /// <param name="expands">Whether {{Name}} in them is a placeholder.</param>
    /// <returns>Null if there are none.</returns>
    public static Expectations? From(ExchangeSettings settings, bool expands) =>
        new Expectations(settings, expands) is { fillers.Count: > 0 } found ? found : null;

    /// <summary>Fills the placeholders now, so that a missing name is found before anything is sent.</summary>
    public IExpectation[] For(IBot bot, Uri? baseUri) => [.. fillers.Select(fill => fill(bot, baseUri))];

    private static JsonPathFinder Compile(string path, Template template, IBot? bot)
    {
        try
        {
            return path.StartsWith('$')
                ? new JsonPathFinder(template.IsConstant ? template.Literals[0] : PathTemplate.Fill(template, bot))
                : throw new FormatException("Write a JSONPath in single quotes: @{ '$.state' = 'paid' }.");
        }
        catch (FormatException fault)
        {
            throw new BotArmyException(ErrorId.InvalidArgument, $"-ExpectJson cannot read '{path}'. {fault.Message}");
        }
    }

    private void AddText(string text, bool rejects)
    {
        var template = new Template(expands ? text : Template.Escape(text));
        var constant = template.IsConstant ? new TextExpectation(template.Literals[0], rejects) : null;

        // Every body holds the empty text, so a value that came out empty would make the check pass unseen.
        fillers.Add((bot, _) => constant ?? (template.Expand(bot) is { Length: > 0 } filled
            ? new TextExpectation(filled, rejects)
            : throw new BotArmyException(
                ErrorId.MissingValue, $"-{(rejects ? "Reject" : "Expect")}Text '{text}' is empty once it is filled.")));
    }

    private void AddJson(string path, object? value)
    {
        var template = new Template(expands ? path : Template.Escape(path));
        var sample = Compile(path, template, null);
        var expected = JsonTemplate.From(new[] { value }, expands);
        var isLoose = value is string text && expected.Parse(text)?.Whole is not null;
        fillers.Add((bot, _) => new JsonExpectation(
            path, template.IsConstant ? sample : Compile(path, template, bot), expected.Expand(bot)[1..^1], isLoose));
    }
}
