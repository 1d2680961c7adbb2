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
        var fields = form.Keys.Cast<string>()
            .SelectMany(name => ValuesOf(form[name]).Select(value => (name, value))).ToList();
        if (BodyTemplate.Mentions(type, "multipart/") || fields.Exists(field => field.value is byte[] or IDictionary))
        {
            return ToMultipart(fields, BodyTemplate.Mentions(type, "multipart/") ? type!.Split(';')[0] : null, expands);
        }

        var escaped = new EscapedTemplate(expands);
        var separator = "";
        foreach (var (name, value) in fields)
        {
            escaped.Add(separator).AddValue(name, Escaping.UriPart).Add("=").AddValue(value, Escaping.UriPart);
            separator = "&";
        }

        return new BodyTemplate(type ?? Application.FormUrlEncoded, [escaped]);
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

    private static BodyTemplate ToMultipart(List<(string, object?)> fields, string? type, bool expands)
    {
        // Random, so that no value can be made to hold it.
        var boundary = $"BotArmy{Guid.NewGuid():N}";
        var parts = new List<object>();
        foreach (var (name, value) in fields)
        {
            var head = new EscapedTemplate(expands).Add($"--{boundary}\r\nContent-Disposition: form-data; name=\"")
                .AddValue(name, Escaping.PartName).Add("\"");
            var content = AddFile(head, name, value);
            parts.Add(head.Add("\r\n\r\n"));
            parts.Add(BodyTemplate.PartOf(content, expands));
            parts.Add("\r\n"u8.ToArray());
        }

        parts.Add(new EscapedTemplate(expands).Add($"--{boundary}--\r\n"));
        return new BodyTemplate($"{type ?? Multipart.FormData}; boundary={boundary}", parts);
    }

    /// <summary>Adds the file name and type of a part that has them, and returns its content.</summary>
    private static object? AddFile(EscapedTemplate head, string name, object? value)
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

        return content;
    }
}
