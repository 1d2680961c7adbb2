using BotArmy.Protocols.Http.Templates;
using static System.Net.Mime.MediaTypeNames;

namespace BotArmy.Protocols.Http.Forms;

/// <summary>What a file input sends.</summary>
public sealed record FormFile(string Name, string Type, object? Content)
{
    public static FormFile None { get; } = new("", Application.Octet, Array.Empty<byte>());

    /// <param name="value">Bytes, or a table of Content, FileName and ContentType.</param>
    /// <returns>Null for any other value.</returns>
    public static FormFile? From(string field, object? value)
    {
        if (value is byte[])
        {
            return new(field, Application.Octet, value);
        }

        if (value is not IDictionary || !UserValue.TryGetMember(value, "Content", out var content))
        {
            return null;
        }

        // The content may itself be a file, which is then sent under another name or type.
        var inner = content is IDictionary ? From(field, content) : null;
        var name =
            UserValue.TryGetMember(value, "FileName", out var named) ? UserValue.Text(named) : inner?.Name ?? field;
        var type = UserValue.TryGetMember(value, "ContentType", out var given) ? UserValue.Text(given) : null;
        return new(name, type ?? MediaTypes.OfFile(name), inner?.Content ?? content);
    }

    /// <summary>As -Form takes it.</summary>
    public Hashtable ToTable() => new() { ["FileName"] = Name, ["ContentType"] = Type, ["Content"] = Content };
}
