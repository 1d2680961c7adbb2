using BotArmy.Protocols.Http.Forms;
using BotArmy.Protocols.Http.Html;
using BotArmy.Protocols.Http.Messages;
using BotArmy.Protocols.Http.Templates;

namespace BotArmy.Protocols.Http.Pages;

/// <summary>Fills in a form of the bot's last page, and submits it.</summary>
public sealed class FormNode : PageNode
{
    private readonly (string Name, Template Template, Func<IBot, object?> Fill)[] fields;
    private readonly SelectorTemplate? selector;
    private readonly Template? button;

    public FormNode(string? name, FormSettings settings, Script? check = null)
        : base("Form", name, settings, check)
    {
        var table = ((FormSettings)Exchange).Field ?? new Hashtable();
        fields =
        [
            .. table.Keys.Cast<string>().Order(StringComparer.Ordinal)
                .Select(key => (key, new Template(key), Compile(table[key]))),
        ];
        selector = SelectorTemplate.From(settings.Selector);
        button = settings.Button is null ? null : new Template(settings.Button);
    }

    /// <summary>The names of the fields, and never their values.</summary>
    public override IReadOnlyList<object?> Arguments => [.. fields.Select(each => each.Name)];

    protected override string DefaultName => field ??= string.Join(' ', ((string?[])
        [
            "Form",
            selector?.Text ?? string.Join(", ", Arguments),
            button is null ? null : $"[{button.Text}]",
        ]).Where(part => !string.IsNullOrEmpty(part)));

    protected override Request FromPage(HtmlPage page, IBot bot)
    {
        var filled = Array.ConvertAll(fields, each => (each.Template.Expand(bot), each.Fill(bot)));
        var input = new FormInput(filled, selector?.Text, button?.Expand(bot)) { Parsed = selector?.For(bot) };
        return input.Submit(page).ToRequest(bot);
    }

    /// <summary>A value that is one placeholder keeps its type, so it can be a list, a boolean or a file.</summary>
    private static Func<IBot, object?> Compile(object? value)
    {
        switch (value)
        {
            case string text when new Template(text) is var template:
                return template.Whole is { } whole
                    ? bot => PlainData.Copy(whole.Read(bot)) ?? ""
                    : bot => template.Expand(bot);
            case object?[] { Length: > 0 } items when items.All(item => item is byte):
                return Compile(items.Cast<byte>().ToArray());
            case object?[] items:
                var parts = Array.ConvertAll(items, Compile);
                return bot => Array.ConvertAll(parts, part => part(bot));
            case IDictionary file:
                var members = file.Keys.Cast<string>().Select(key => (key, Fill: Compile(file[key]))).ToList();
                return bot =>
                    members.ToDictionary(each => each.key, each => each.Fill(bot), StringComparer.OrdinalIgnoreCase);
            case null or bool or byte[]:
                return _ => value;
            default:
                return bot => EscapedTemplate.TextOf(value, bot);
        }
    }
}
