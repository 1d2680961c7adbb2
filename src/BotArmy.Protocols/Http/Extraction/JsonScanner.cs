using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace BotArmy.Protocols.Http.Extraction;

/// <summary>
/// Walks JSON in valid UTF-8, and checks what it passes over in half the time that Utf8JsonReader takes. It throws a
/// <see cref="JsonException"/> for all that is not JSON and for a few rarities that are, so a caller that catches one
/// must let the general parser decide.
/// </summary>
internal ref struct JsonScanner(ReadOnlySpan<byte> json)
{
    private readonly ReadOnlySpan<byte> json = json;

    public int Position { get; private set; }

    /// <summary>Moves to the next value or sign, and gives its first byte. That is 0 at the end.</summary>
    public byte Peek() => At(json, Position = AfterBlanks(json, Position));

    /// <summary>Passes over a value that lies inside so many objects and arrays.</summary>
    public void Skip(int depth) => Position = AfterValue(json, Position, depth);

    /// <summary>Moves into the object or the array, or on from one of its items.</summary>
    /// <param name="close">The bracket that ends it.</param>
    /// <returns>Whether an item follows.</returns>
    public bool MoveNext(bool isFirst, char close)
    {
        Position += isFirst ? 1 : 0;
        var next = Peek();
        Require(isFirst || next == ',' || next == close);
        Position += isFirst && next != close ? 0 : 1;
        return next != close;
    }

    /// <summary>Reads a member's name and its colon. A name with an escape is one of the rarities.</summary>
    public ReadOnlySpan<byte> ReadName()
    {
        Require(Peek() == '"');
        var start = Position + 1;
        Position = AfterText(json, start);
        var name = json[start..(Position - 1)];
        Require(Peek() == ':' && !name.Contains((byte)'\\'));
        Position++;
        return name;
    }

    public readonly void RequireEnd() => Require(AfterBlanks(json, Position) == json.Length);

    private static int AfterValue(ReadOnlySpan<byte> json, int at, int depth)
    {
        at = AfterBlanks(json, at);
        return At(json, at) switch
        {
            (byte)'"' => AfterText(json, at + 1),
            (byte)'{' => AfterItems(json, at + 1, depth + 1, '}'),
            (byte)'[' => AfterItems(json, at + 1, depth + 1, ']'),
            (byte)'t' => AfterWord(json, at, "true"u8),
            (byte)'f' => AfterWord(json, at, "false"u8),
            (byte)'n' => AfterWord(json, at, "null"u8),
            _ => AfterNumber(json, at),
        };
    }

    private static int AfterItems(ReadOnlySpan<byte> json, int at, int depth, char close)
    {
        Require(depth < JsonValues.Deepest);
        at = AfterBlanks(json, at);
        for (var hasMore = At(json, at) != close; hasMore; at += hasMore ? 1 : 0)
        {
            if (close == '}')
            {
                at = AfterBlanks(json, at);
                Require(At(json, at) == '"');
                at = AfterBlanks(json, AfterText(json, at + 1));
                Require(At(json, at++) == ':');
            }

            at = AfterBlanks(json, AfterValue(json, at, depth));
            hasMore = At(json, at) == ',';
        }

        Require(At(json, at) == close);
        return at + 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int AfterText(ReadOnlySpan<byte> json, int at)
    {
        while (true)
        {
            while (json.Length - at >= Vector128<byte>.Count)
            {
                var bytes = Vector128.Create(json[at..]);
                var stops = Vector128.Equals(bytes, Vector128.Create((byte)'"'))
                    | Vector128.Equals(bytes, Vector128.Create((byte)'\\'))
                    | Vector128.LessThan(bytes, Vector128.Create((byte)' '));
                var plain = BitOperations.TrailingZeroCount(stops.ExtractMostSignificantBits() | 0x1_0000);
                at += plain;
                if (plain < Vector128<byte>.Count)
                {
                    break;
                }
            }

            var next = At(json, at++);
            if (next == '"')
            {
                return at;
            }

            Require(next >= ' ');
            at = next == '\\' ? AfterEscape(json, at) : at;
        }
    }

    /// <summary>Half of a surrogate pair is refused, as .NET refuses to make a string of it.</summary>
    private static int AfterEscape(ReadOnlySpan<byte> json, int at)
    {
        if (At(json, at) != 'u')
        {
            Require("\"\\/bfnrt"u8.Contains(At(json, at)));
            return at + 1;
        }

        var unit = CodeUnit(json, at + 1);
        Require(!char.IsSurrogate(unit) || (json[(at + 5)..].StartsWith(@"\u"u8)
            && char.IsSurrogatePair(unit, CodeUnit(json, at + 7))));
        return at + (char.IsSurrogate(unit) ? 11 : 5);
    }

    private static char CodeUnit(ReadOnlySpan<byte> json, int at)
    {
        Require(json.Length - at >= 4 && char.IsAsciiHexDigit((char)json[at + 3]));
        Require(ushort.TryParse(json.Slice(at, 4), NumberStyles.AllowHexSpecifier, null, out var unit));
        return (char)unit;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int AfterNumber(ReadOnlySpan<byte> json, int at)
    {
        at += At(json, at) == '-' ? 1 : 0;
        at = At(json, at) == '0' ? at + 1 : AfterDigits(json, at);
        at = At(json, at) == '.' ? AfterDigits(json, at + 1) : at;
        return (At(json, at) | 0x20) != 'e' ? at
            : AfterDigits(json, at + (At(json, at + 1) is (byte)'+' or (byte)'-' ? 2 : 1));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int AfterDigits(ReadOnlySpan<byte> json, int at)
    {
        var start = at;
        while (char.IsAsciiDigit((char)At(json, at)))
        {
            at++;
        }

        Require(at > start);
        return at;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int AfterWord(ReadOnlySpan<byte> json, int at, ReadOnlySpan<byte> word)
    {
        Require(json[at..].StartsWith(word));
        return at + word.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int AfterBlanks(ReadOnlySpan<byte> json, int at)
    {
        while (At(json, at) is <= (byte)' ' and ((byte)' ' or (byte)'\n' or (byte)'\r' or (byte)'\t'))
        {
            at++;
        }

        return at;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static byte At(ReadOnlySpan<byte> json, int at) => (uint)at < (uint)json.Length ? json[at] : (byte)0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Require(bool holds)
    {
        if (!holds)
        {
            Refuse();
        }
    }

    private static void Refuse() => throw new JsonException();
}
