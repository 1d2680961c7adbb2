using System.Collections.Specialized;

namespace BotArmy.Scripting.Web;

/// <summary>
/// A copy of the arguments of a plain web call, which no script can change. Equal ones send equal bytes.
/// </summary>
internal sealed class FrozenArguments : IEquatable<FrozenArguments>
{
    private const string Headers = "Headers";

    private static readonly HashSet<string> Plain = new(
        [
            "Uri", "Method", "CustomMethod", "Body", "ContentType", "UserAgent", "UseBasicParsing", "DisableKeepAlive",
            "SkipHeaderValidation", "SkipHttpErrorCheck", "SkipCertificateCheck", "NoProxy", "MaximumRedirection",
            "StatusCodeVariable", "ResponseHeadersVariable",
        ],
        StringComparer.OrdinalIgnoreCase);

    private readonly Argument[] arguments;

    private FrozenArguments(string command, Argument[] arguments)
    {
        Command = command;
        this.arguments = arguments;
    }

    public string Command { get; }

    /// <summary>The characters of all its text.</summary>
    public int Length => arguments.Sum(static each => (each.Value as string)?.Length ?? 0);

    /// <returns>Null if the call has another parameter, or a value that could change.</returns>
    public static FrozenArguments? Of(string command, Dictionary<string, object?> given)
    {
        List<Argument> arguments = new(given.Count);
        foreach (var (name, wrapped) in given)
        {
            var value = Unwrap(wrapped);
            if (name == Headers && value is IDictionary headers)
            {
                foreach (DictionaryEntry header in headers)
                {
                    if (header.Key is not string key || Unwrap(header.Value) is not (string or int or long or Guid))
                    {
                        return null;
                    }

                    arguments.Add(new(key, header.Value!.ToString(), IsHeader: true));
                }
            }
            else if (Plain.Contains(name) && value is null or string or bool or int or Enum or SwitchParameter or Uri
                && (value is not Uri || name == "Uri"))
            {
                // Addresses are equal even if their fragments or their logins differ.
                arguments.Add(new(name, (value as Uri)?.OriginalString ?? value, IsHeader: false));
            }
            else
            {
                return null;
            }
        }

        return new FrozenArguments(command, [.. arguments]);
    }

    /// <returns>Null for a faulty call.</returns>
    public WebCall? Bind()
    {
        List<KeyValuePair<string, object?>> given = new(arguments.Length);
        OrderedDictionary? headers = null;
        foreach (var (name, value, isHeader) in arguments)
        {
            if (isHeader)
            {
                (headers ??= [])[name] = value;
            }
            else
            {
                given.Add(new(name, value));
            }
        }

        return WebCall.Bind(Command, headers is null ? given : [.. given, new(Headers, headers)]);
    }

    public bool Equals(FrozenArguments? other) =>
        Command == other?.Command && arguments.AsSpan().SequenceEqual(other.arguments);

    public override bool Equals(object? obj) => Equals(obj as FrozenArguments);

    public override int GetHashCode()
    {
        var hash = default(HashCode);
        foreach (var argument in arguments)
        {
            hash.Add(argument.Value);
        }

        return hash.ToHashCode();
    }

    private static object? Unwrap(object? value) => value is PSObject wrapper ? wrapper.BaseObject : value;

    private readonly record struct Argument(string Name, object? Value, bool IsHeader);
}
