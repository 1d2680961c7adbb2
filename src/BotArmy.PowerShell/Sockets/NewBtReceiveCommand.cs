using BotArmy.Protocols.Connections;
using BotArmy.Protocols.Http.Templates;

namespace BotArmy.PowerShell.Sockets;

/// <summary>Makes a leaf that waits for a message from a socket, an event stream or another bot.</summary>
/// <remarks>
/// <para>It takes the oldest message that matches, even one that arrived before it started, and leaves the others for
/// later. It holds no thread while it waits. If none comes in time, it is Fail.</para>
/// <para>A reply is timed from the send before it to its arrival.</para>
/// </remarks>
/// <example>
/// <code>New-BtReceive -Match '"type":"joined"' -Extract @{ Room = '$.room' } -Timeout 5s</code>
/// <para>Waits for the server's welcome, and keeps a value of it.</para>
/// </example>
/// <example>
/// <code>New-BtReceive -FromBot { $Message.From -eq 0 }</code>
/// <para>Waits for a message from bot 0.</para>
/// </example>
[Cmdlet(VerbsCommon.New, "BtReceive", DefaultParameterSetName = nameof(Socket))]
[OutputType(typeof(BtNode))]
public sealed class NewBtReceiveCommand : NodeCommand
{
    // A [regex] is kept as text, which files and other processes can carry, with its options written into it.
    private static readonly (RegexOptions, char)[] InlineOptions =
    [
        (RegexOptions.IgnoreCase, 'i'),
        (RegexOptions.Multiline, 'm'),
        (RegexOptions.Singleline, 's'),
        (RegexOptions.IgnorePatternWhitespace, 'x'),
    ];

    /// <summary>
    /// A regular expression, which ignores case and may hold {{placeholders}}, or a block that tests $Message. Without
    /// it, any message will do.
    /// </summary>
    [Parameter(Position = 0)]
    [ValidateNotNull]
    public object? Match { get; set; }

    /// <summary>Context keys, each with a JSONPath such as '$.id' or 'regex:pattern' to fill it from.</summary>
    [Parameter]
    public IDictionary? Extract { get; set; }

    /// <summary>How long to wait. The default is 30s.</summary>
    [Parameter]
    [Duration]
    [ArgumentCompleter(typeof(DurationCompleter))]
    public TimeSpan? Timeout { get; set; }

    /// <summary>The name of the socket or event stream. Without it, any of the bot's will do.</summary>
    [Parameter(ParameterSetName = nameof(Socket))]
    [ValidateNotBlank]
    [ArgumentCompleter(typeof(NoCompleter))]
    public string? Socket { get; set; }

    /// <summary>Waits for what Send-BotMessage sent, from a bot or from the console.</summary>
    [Parameter(Mandatory = true, ParameterSetName = nameof(FromBot))]
    public SwitchParameter FromBot { get; set; }

    protected override BtNode Create() => new ReceiveNode(Name, new ReceiveSettings
    {
        Match = Match is null ? null : ToMatch(this.ValueOrScript(Match)),
        Extract = (IDictionary?)PlainData.Copy(Extract),
        Timeout = Timeout,
        Socket = Socket,
        FromBot = FromBot,
    });

    private static object ToMatch(object given) => given switch
    {
        Script or string => given,
        Regex regex => $"(?{string.Concat(InlineOptions.Select(each => Flag(regex, each)))}){regex}",
        ValueType => UserValue.Text(given),
        _ => throw new BotArmyException(
            ErrorId.InvalidArgument,
            "-Match takes one regular expression, or a block such as { $Message.Json.type -eq 'joined' }."),
    };

    private static string Flag(Regex regex, (RegexOptions Option, char Letter) inline) =>
        $"{(regex.Options.HasFlag(inline.Option) ? '+' : '-')}{inline.Letter}";
}
