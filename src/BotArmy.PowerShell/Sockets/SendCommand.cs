using BotArmy.Protocols.Http.Templates;

namespace BotArmy.PowerShell.Sockets;

/// <summary>The base of the cmdlets that send on a WebSocket.</summary>
public abstract class SendCommand : BotCommand
{
    private protected SendCommand()
    {
    }

    /// <summary>Text; or a byte array, which goes as a binary message; or other data, which goes as JSON.</summary>
    [Parameter(Mandatory = true, Position = 0, ParameterSetName = nameof(Message))]
    [Alias("Text")]
    [AllowEmptyString]
    [AllowEmptyCollection]
    public object? Message { get; set; }

    /// <summary>Data to send as JSON, or JSON text, which is checked.</summary>
    [Parameter(Mandatory = true, ParameterSetName = nameof(Json))]
    [AllowEmptyCollection]
    public object? Json { get; set; }

    /// <summary>The bytes of a binary message.</summary>
    [Parameter(Mandatory = true, ParameterSetName = nameof(Bytes))]
    [AllowEmptyCollection]
    public byte[]? Bytes { get; set; }

    /// <summary>The name of the socket, if the bot has several.</summary>
    [Parameter]
    [ValidateNotBlank]
    [ArgumentCompleter(typeof(NoCompleter))]
    public string? Socket { get; set; }

    /// <summary>The name of the step. If a socket has this name too, it stands for -Socket.</summary>
    [Parameter]
    [ValidateNotBlank]
    [ArgumentCompleter(typeof(NoCompleter))]
    public string? Name { get; set; }

    /// <summary>What is to be sent, as plain data that later changes to the original do not reach.</summary>
    private protected object Content => PlainData.Copy(Message ?? Json ?? Bytes) switch
    {
        byte[] bytes => bytes.Clone(),
        var other => other!,
    };
}
