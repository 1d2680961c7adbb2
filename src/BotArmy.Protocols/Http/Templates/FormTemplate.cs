using BotArmy.Protocols.Http.Messages;
using static System.Net.Mime.MediaTypeNames;

namespace BotArmy.Protocols.Http.Templates;

/// <summary>
/// Makes the body of a form: URL-encoded, or multipart if it holds a file or its Content-Type says so.
/// </summary>
internal static class FormTemplate
{
    public static BodyTemplate From(IDictionary form, string? type, bool expands)
    {
        var fields = FieldsOf(form);
        return BodyTemplate.Mentions(type, "multipart/") || fields.Exists(IsFile)
            ? ToMultipart(fields, type, expands)
            : Body(type ?? Application.FormUrlEncoded, [UrlEncode(fields, type, expands)]);
    }

    /// <summary>The fields as the query of an address.</summary>
    public static EscapedTemplate ToQuery(IDictionary form, string? type, bool expands)
    {
        var fields = FieldsOf(form);
        return fields.Find(IsFile).Name is not { } name ? UrlEncode(fields, type, expands) : throw new BotArmyException(
            ErrorId.InvalidArgument,
            $"With GET, a table in -Body is sent as the query, which cannot hold the table or file in '{name}'. "
            + "Use -Json, or another -Method.");
    }

    /// <summary>A body whose text is in the form's charset.</summary>
    public static BodyTemplate Body(string type, IReadOnlyList<object> parts) =>
        new(type, parts) { Encode = FormCharset.Of(type) is { } charset ? charset.GetBytes : Encoding.UTF8.GetBytes };

    private static List<(string Name, object? Value)> FieldsOf(IDictionary form) =>
        [.. form.Keys.Cast<string>().SelectMany(name => ValuesOf(form[name]).Select(value => (name, value)))];

    private static bool IsFile((string Name, object? Value) field) => field.Value is byte[] or IDictionary;

    private static EscapedTemplate UrlEncode(List<(string, object?)> fields, string? type, bool expands)
    {
        var escaped = new EscapedTemplate(expands) { Charset = FormCharset.Of(type) };
        var separator = "";
        foreach (var (name, value) in fields)
        {
            escaped.Add(separator).AddValue(name, Escaping.UriPart).Add("=").AddValue(value, Escaping.UriPart);
            separator = "&";
        }

        return escaped;
    }

    /// <summary>
    /// A list repeats its field. PowerShell unrolls bytes into such a list when a command outputs them.
    /// </summary>
    private static object?[] ValuesOf(object? value) => value switch
    {
        object?[] { Length: > 0 } items when items.All(item => item is byte) => [items.Cast<byte>().ToArray()],
        object?[] items => items,
        _ => [value],
    };

    public static BodyTemplate ToMultipart(List<(string, object?)> fields, string? type, bool expands)
    {
        // Random, so that no value can be made to hold it.
        var boundary = $"BotArmy{Guid.NewGuid():N}";
        var parts = new List<object>();
        foreach (var (name, value) in fields)
        {
            var head = new EscapedTemplate(expands).Add($"--{boundary}\r\nContent-Disposition: form-data; name=\"")
                .AddValue(name, Escaping.PartName).Add("\"");
            var (content, ownType) = AddFile(head, name, value);
            var part = BodyTemplate.PartOf(content, expands);
            parts.Add(head.Add("\r\n\r\n"));
            parts.Add(Charsets.NamedBy(ownType) is null ? part : new BodyTemplate(ownType!, [part]));
            parts.Add("\r\n"u8.ToArray());
        }

        parts.Add(new EscapedTemplate(expands).Add($"--{boundary}--\r\n"));
        var mediaType = BodyTemplate.Mentions(type, "multipart/") ? type!.Split(';')[0] : Multipart.FormData;
        var charset = FormCharset.Of(type) is { } named ? $"; charset={named.Name}" : "";
        return Body($"{mediaType}{charset}; boundary={boundary}", parts);
    }

    /// <summary>Adds the file name and type of a part that has them, and returns its content and type.</summary>
    private static (object? Content, string? Type) AddFile(EscapedTemplate head, string name, object? value)
    {
        var content = value;
        var fileName = value is byte[]? name : null;
        object? type = null;
        if (value is IDictionary)
        {
            content = UserValue.TryGetMember(value, "Content", out var given) ? given : throw new BotArmyException(
                ErrorId.InvalidArgument,
                $"The form field '{name}' is a table with no Content. A form cannot nest: use -Json, or describe a "
                + "file as @{ Content = $bytes; FileName = 'a.jpg'; ContentType = 'image/jpeg' }.");
            UserValue.TryGetMember(value, "ContentType", out type);
            fileName = UserValue.TryGetMember(value, "FileName", out var named) ? named as string : null;

            // The content may itself be a file, which is then sent under another name or type.
            if (content is IDictionary file)
            {
                content = file["Content"];
                fileName = fileName ?? file["FileName"] as string;
            }

            content = ValuesOf(content) is [byte[] bytes] ? bytes : content;
        }

        if (fileName is not null)
        {
            head.Add("; filename=\"").AddValue(fileName, Escaping.PartName).Add("\"");
            type ??= MediaTypes.OfFile(fileName);
        }

        if (type is not null)
        {
            head.Add($"\r\nContent-Type: {Header.From("Content-Type", UserValue.Text(type)).Value}");
        }

        return (content, type as string);
    }
}
