using System.Buffers;

namespace BotArmy.Protocols.Http.Messages;

/// <summary>A request header. With no value, it keeps a default header of that name from being sent.</summary>
public readonly record struct Header(string Name, string? Value)
{
    private static readonly SearchValues<char> TokenCharacters =
        SearchValues.Create("!#$%&'*+-.^_`|~0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz");

    /// <summary>
    /// A header from a user's text. Control characters become spaces, so no value can start a new line.
    /// </summary>
    public static Header From(string name, string? value) => new(
        Token(name, "header name"),
        value.AsSpan().ContainsAnyInRange('\0', '\x1f')
            ? string.Concat(value!.Select(character => character < ' ' ? ' ' : character)).Trim(' ')
            : value);

    /// <summary>
    /// Refuses a name that HTTP cannot carry. Its tail is not shown: it may be a value put in the wrong place.
    /// </summary>
    public static string Token(string text, string role) => text.AsSpan().IndexOfAnyExcept(TokenCharacters) switch
    {
        < 0 when text.Length > 0 => text,
        var bad => throw new BotArmyException(
            ErrorId.InvalidArgument,
            $"'{text[..(bad + 1)]}' cannot start a {role}. Use letters, digits and hyphens only."),
    };

    public bool Is(string name) => Name.Equals(name, StringComparison.OrdinalIgnoreCase);
}
