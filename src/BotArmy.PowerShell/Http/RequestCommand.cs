using BotArmy.Protocols.Http.Templates;

namespace BotArmy.PowerShell.Http;

/// <summary>The parameters that describe a request, in a tree and in a script alike.</summary>
public abstract class RequestCommand : BotCommand
{
    private protected RequestCommand()
    {
    }

    /// <summary>The address: in full, or relative to the run's -BaseUri. It may hold {{placeholders}}.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    public string Uri { get; set; } = null!;

    /// <summary>The step that the request is counted as. The default is made of the method and the URI.</summary>
    [Parameter]
    [ArgumentCompleter(typeof(NoCompleter))]
    public string? Name { get; set; }

    /// <summary>The method. The default is GET, or POST if there is a body.</summary>
    [Parameter]
    [ArgumentCompleter(typeof(MethodCompleter))]
    public string? Method { get; set; }

    /// <summary>
    /// Headers, by name. A value may be a secure string; $null leaves out a header that is sent by default.
    /// </summary>
    [Parameter]
    public IDictionary? Headers { get; set; }

    /// <summary>The Content-Type header. With -Form, multipart/form-data asks for a multipart body.</summary>
    [Parameter]
    public string? ContentType { get; set; }

    /// <summary>
    /// The body: text, bytes, or a file from Get-Item. A table is a form, or with -Method Get the query.
    /// </summary>
    [Parameter]
    public object? Body { get; set; }

    /// <summary>A JSON body: a hashtable, an object, an array, or JSON text.</summary>
    [Parameter]
    public object? Json { get; set; }

    /// <summary>
    /// The fields of a form. It is URL-encoded, or multipart if a field holds bytes or a file from Get-Item.
    /// </summary>
    [Parameter]
    public IDictionary? Form { get; set; }

    /// <summary>
    /// The statuses that succeed. Without it, those under 400 do. A redirect named here is not followed.
    /// </summary>
    [Parameter]
    [ValidateRange(100, 999)]
    public int[]? ExpectStatus { get; set; }

    /// <summary>
    /// Context keys to set, each from a JSONPath ('$.token'), a header ('header:Location') or a regular expression
    /// ('regex:id=(\d+)'). If one finds nothing, the request fails. Put 'all:' first for an array of every match, or
    /// 'random:' for one of them. A source may hold {{placeholders}}.
    /// </summary>
    [Parameter]
    public IDictionary? Extract { get; set; }

    /// <summary>
    /// A condition that sees the response as $Response and $_. The request fails if it is false or finds nothing, or
    /// if any comparison in it that stands as a statement does not hold.
    /// </summary>
    [Parameter]
    public ScriptBlock? Check { get; set; }

    /// <summary>How long the request may take, to its last byte and with its redirects. The default is 30s.</summary>
    [Parameter]
    [Duration(Positive = true)]
    [ArgumentCompleter(typeof(DurationCompleter))]
    public TimeSpan? Timeout { get; set; }

    private protected RequestSettings ToSettings() => new(Uri)
    {
        Method = Method,
        Headers = Headers,
        ContentType = ContentType,
        Body = Body,
        Json = Json,
        Form = Form,
        ExpectStatus = ExpectStatus,
        Extract = Extract,
        Timeout = Timeout,
    };
}
