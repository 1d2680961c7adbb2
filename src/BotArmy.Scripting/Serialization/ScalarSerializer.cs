using System.Net;
using System.Numerics;
using System.Security;
using System.Xml;
using BotArmy.Scripting.Runspaces;

namespace BotArmy.Scripting.Serialization;

/// <summary>The types that travel as one piece of text, each under a tag of its own.</summary>
internal static class ScalarSerializer
{
    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    private static readonly Scalar[] All =
    [
        Of<string>("string", text => text, text => text),
        Parsed<bool>("bool"), Parsed<char>("char"), Parsed<byte>("byte"), Parsed<sbyte>("sbyte"),
        Parsed<short>("short"), Parsed<ushort>("ushort"), Parsed<int>("int"), Parsed<uint>("uint"),
        Parsed<long>("long"), Parsed<ulong>("ulong"), Parsed<float>("float"), Parsed<double>("double"),
        Parsed<decimal>("decimal"), Parsed<BigInteger>("bigint"), Parsed<Guid>("guid"), Parsed<TimeSpan>("timespan"),
        Parsed<DateTimeOffset>("instant", "O"), Parsed<DateOnly>("date", "O"), Parsed<TimeOnly>("time", "O"),
        Parsed<IPAddress>("ipaddress"),
        Of<DateTime>(
            "datetime",
            time => time.ToString("O", Invariant),
            text => DateTime.Parse(text, Invariant, DateTimeStyles.RoundtripKind)),
        Of<byte[]>("bytes", Convert.ToBase64String, Convert.FromBase64String),
        Of<Uri>("uri", uri => uri.OriginalString, text => new(text, UriKind.RelativeOrAbsolute)),
        Of<Version>("version", version => version.ToString(), Version.Parse),
        Of<SwitchParameter>("switch", flag => flag.ToString(), text => bool.Parse(text)),
        Of<SecureString>("secret", Reveal, Conceal),
        Of<PSCredential>(
            "credential",
            account => $"{account.UserName}\0{Reveal(account.Password)}",
            text => new(text.Split('\0', 2)[0], Conceal(text.Split('\0', 2)[1]))),
        Of<Regex>(
            "regex",
            pattern => $"{(int)pattern.Options} {pattern}",
            text => new(text.Split(' ', 2)[1], (RegexOptions)int.Parse(text.Split(' ', 2)[0], Invariant))),
        Of<XmlDocument>("xml", document => document.OuterXml, ReadXml),

        // Only the arguments that a node shows are bare blocks. Those that run are captured with their scope.
        Of<ScriptBlock>("code", block => block.ToString(), ScriptBlock.Create),

        // The enums of PowerShell, of the core of .NET and of BotArmy.
        .. new[] { typeof(PSObject), typeof(DayOfWeek), typeof(HttpStatusCode) }
            .Select(known => known.Assembly)
            .Concat(CmdletAssembly.WithReferences)
            .SelectMany(assembly => assembly.GetExportedTypes())
            .Where(type => type.IsEnum && !type.ContainsGenericParameters)
            .Select(Named),
    ];

    private static readonly Dictionary<Type, Scalar> Types = All.ToDictionary(scalar => scalar.Type);
    private static readonly Dictionary<string, Scalar> Tags = All.ToDictionary(scalar => scalar.Tag);

    public static Scalar? For(Type type) => Types.GetValueOrDefault(type);

    public static Scalar? For(string tag) => Tags.GetValueOrDefault(tag);

    private static Scalar Of<T>(string tag, Func<T, string> write, Func<string, T> read)
        where T : notnull => new(tag, typeof(T), value => write((T)value), text => read(text));

    private static Scalar Parsed<T>(string tag, string? format = null)
        where T : IParsable<T> => Of<T>(
            tag,
            value => (value as IFormattable)?.ToString(format, Invariant) ?? value.ToString()!,
            text => T.Parse(text, Invariant));

    private static Scalar Named(Type type) =>
        new($"enum:{type.FullName}", type, value => value.ToString()!, text => Enum.Parse(type, text));

    private static string Reveal(SecureString secret) => new NetworkCredential("", secret).Password;

    private static SecureString Conceal(string text) => new NetworkCredential("", text).SecurePassword;

    private static XmlDocument ReadXml(string text)
    {
        var document = new XmlDocument { XmlResolver = null };
        using var reader = XmlReader.Create(new StringReader(text));
        document.Load(reader);
        return document;
    }

    internal sealed record Scalar(string Tag, Type Type, Func<object, string> Write, Func<string, object> Read);
}
