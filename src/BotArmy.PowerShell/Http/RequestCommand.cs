using BotArmy.Protocols.Http.Templates;

namespace BotArmy.PowerShell.Http;

/// <summary>The parameters that describe a request, in a tree and in a script alike.</summary>
public abstract class RequestCommand : ExchangeCommand
{
    private protected RequestCommand()
    {
    }

    /// <summary>The address: in full, or relative to the run's -BaseUri. It may hold {{placeholders}}.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    public string Uri { get; set; } = null!;

    /// <summary>The method. The default is GET, or POST if there is a body.</summary>
    [Parameter]
    [ArgumentCompleter(typeof(MethodCompleter))]
    public string? Method { get; set; }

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

    private protected RequestSettings ToSettings() => WithShared(
        new RequestSettings(Uri) { Method = Method, ContentType = ContentType, Body = Body, Json = Json, Form = Form });
}
