using BotArmy.Protocols.Http;
using BotArmy.Protocols.Http.Templates;
using BotArmy.Scripting;
using BotArmy.Scripting.BotApi;

namespace BotArmy.PowerShell.Http;

/// <summary>The base of the cmdlets for every kind of request, with the parameters that they all have.</summary>
public abstract class ExchangeCommand : PSCmdlet
{
    private protected ExchangeCommand()
    {
    }

    /// <summary>The step that the request is counted as. The default says what it sends.</summary>
    [Parameter]
    [ArgumentCompleter(typeof(NoCompleter))]
    public string? Name { get; set; }

    /// <summary>
    /// Headers, by name. A value may be a secure string; $null leaves out a header that is sent by default.
    /// </summary>
    [Parameter]
    public IDictionary? Headers { get; set; }

    /// <summary>A login from New-BotLogin, in place of the run's. Only this request's origin gets it.</summary>
    [Parameter]
    [ValidateNotNull]
    public BotLogin? Login { get; set; }

    /// <summary>
    /// The statuses that succeed. Without it, those under 400 do. A redirect named here is not followed.
    /// </summary>
    [Parameter]
    [ValidateRange(100, 999)]
    public int[]? ExpectStatus { get; set; }

    /// <summary>
    /// The address at which the request must end, after its redirects. * stands for anything. The query is compared
    /// only if this has a question mark.
    /// </summary>
    [Parameter]
    [ValidateNotBlank]
    [ArgumentCompleter(typeof(NoCompleter))]
    public string? ExpectUri { get; set; }

    /// <summary>Fails unless the server redirects, as most do after a form that they accept.</summary>
    [Parameter]
    public SwitchParameter ExpectRedirect { get; set; }

    /// <summary>Texts that the body must all hold, in any case: as it was sent, or as a reader sees it.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(NoCompleter))]
    public string[]? ExpectText { get; set; }

    /// <summary>Texts of which the body must hold none.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(NoCompleter))]
    public string[]? RejectText { get; set; }

    /// <summary>Values that the JSON must have, each by its JSONPath: @{ '$.state' = 'paid' }.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public IDictionary? ExpectJson { get; set; }

    /// <summary>
    /// Context keys to set, each from a JSONPath ('$.token'), a page ('css:h1', 'css:input[name=id]@value'), XML
    /// ('xpath://Price'), a header ('header:Location') or a regular expression ('regex:id=(\d+)'). If one finds
    /// nothing, the request fails. Put 'all:' first for an array of every match, or 'random:' for one of them. A source
    /// may hold {{placeholders}}.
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

    protected sealed override void EndProcessing() => this.Guard(static command => command.End());

    private protected abstract void End();

    private protected Script? CaptureCheck() => Check is null ? null : Checks.Capture(this, Check);

    private protected void WriteNode(IProtocolCall call) => WriteObject(new CallNode(Name, call, CaptureCheck()));

    /// <summary>Sends from a script and writes the response, unless the script suspends.</summary>
    private protected void Send(Func<IChannel, ScriptRequest> prepare)
    {
        var channel = ScriptRequests.Channel(MyInvocation.MyCommand.Name);
        var check = Check is null ? null : new Func<BotResponse, bool>(reply => Checks.Holds(this, Check, reply));
        if (ScriptRequests.Send(channel, () => prepare(channel), check) is { } response)
        {
            WriteObject(response);
        }
    }

    private protected void Send(Func<IProtocolCall> call) =>
        Send(channel => ScriptRequests.Prepare(channel, call(), Name));

    /// <summary>Adds these parameters to the settings of one kind of request.</summary>
    private protected T WithShared<T>(T settings)
        where T : ExchangeSettings => settings with
        {
            Headers = Headers,
            Login = Login,
            ExpectStatus = ExpectStatus,
            ExpectUri = ExpectUri,
            ExpectRedirect = ExpectRedirect,
            ExpectText = ExpectText,
            RejectText = RejectText,
            ExpectJson = ExpectJson,
            Extract = Extract,
            Timeout = Timeout,
        };
}
