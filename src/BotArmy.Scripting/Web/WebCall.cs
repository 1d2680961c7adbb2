using System.Net;
using BotArmy.Protocols.Http.Clients;
using Microsoft.PowerShell.Commands;

namespace BotArmy.Scripting.Web;

/// <summary>
/// One call of Invoke-RestMethod or Invoke-WebRequest, in three parts: bind, send and finish. An instance of
/// PowerShell's own cmdlet builds the request and reads the response, so only the sending is ours.
/// </summary>
internal sealed class WebCall : IWebCall
{
    private readonly WebRequestPSCmdlet cmdlet;
    private readonly WebVariables variables;
    private readonly ClientRequest client;
    private readonly HttpRequestMessage request;
    private readonly int retries;
    private readonly TimeSpan retryInterval;
    private ClientResponse? response;

    private WebCall(WebRequestPSCmdlet cmdlet, WebVariables variables, ClientRequest client, HttpRequestMessage request)
    {
        this.cmdlet = cmdlet;
        this.variables = variables;
        this.client = client;
        this.request = request;
        retries = cmdlet.WebSession.MaximumRetryCount;
        retryInterval = TimeSpan.FromSeconds(cmdlet.WebSession.RetryIntervalInSeconds);
    }

    /// <summary>It is Invoke-RestMethod, and sets no variable.</summary>
    public bool GivesOnlyData => WebCommands.IsRestMethod(cmdlet)
        && variables is { Session: null, StatusCode: null, ResponseHeaders: null };

    /// <summary>Prepares a call. It does nothing that the cmdlet may not do again.</summary>
    /// <param name="command"><see cref="WebCommands.RestMethod"/> or <see cref="WebCommands.WebRequest"/>.</param>
    /// <param name="arguments">
    /// By name or alias, and not yet converted. They must include what $PSDefaultParameterValues adds. -ErrorAction is
    /// left to the caller, and common parameters that set a variable are not covered.
    /// </param>
    /// <returns>Null for a call that is not covered, a faulty one included. The cmdlet must then be called.</returns>
    public static WebCall? Bind(string command, IEnumerable<KeyValuePair<string, object?>> arguments)
    {
        if (!WebCmdletInternals.AreAvailable)
        {
            return null;
        }

        var cmdlet = WebCommands.NewOriginal(command);
        cmdlet.CommandRuntime = new OutputCollector();
        var variables = new WebVariables();
        try
        {
            if (!WebParameters.TrySet(cmdlet, variables, arguments))
            {
                return null;
            }

            WebCmdletInternals.ValidateParameters(cmdlet);
            WebCmdletInternals.PrepareSession(cmdlet);
            if (WebSessions.ClientFor(cmdlet) is not { } client)
            {
                return null;
            }

            var request = WebCmdletInternals.GetRequest(cmdlet, cmdlet.Uri, false);
            if (request.RequestUri!.Scheme is not ("http" or "https"))
            {
                return null;
            }

            WebCmdletInternals.FillRequestStream(cmdlet, request);
            return new WebCall(cmdlet, variables, client, request);
        }
        catch (Exception fault) when (fault is not PipelineStoppedException)
        {
            // The cmdlet meets the same fault, and raises it in its own words.
            return null;
        }
    }

    public LeanRequest? ToLean(IRun run) => retries == 0 ? LeanRequest.From(request, client, run) : null;

    public Task SendAsync(IChannel channel, CancellationToken token) => SendAsync(null, channel, token);

    /// <param name="first">What came of the request, if it has been sent already.</param>
    public async Task SendAsync(LeanResponse? first, IChannel channel, CancellationToken token)
    {
        WebSecrets.Keep(cmdlet, channel.Bot);

        // A redirect takes the content off the request.
        using var content = request.Content;
        for (var left = retries; ; left--)
        {
            var attempt = left > 0 ? Copy(request) : request;
            response = await client.SendAsync(attempt, first, channel, token).ConfigureAwait(false);
            if (left <= 0 || response.Message is not { } message || !IsRetried(message.StatusCode))
            {
                return;
            }

            await Task.Delay(DelayAfter(message), channel.Run.Clock.Time, token).ConfigureAwait(false);
        }
    }

    public WebCallResult Finish() =>
        Read(response ?? throw new InvalidOperationException("The call has not been sent."));

    /// <summary>The same for a request that has been sent and counted already.</summary>
    public WebCallResult Finish(LeanResponse final) => Read(final.For(request));

    private static bool IsRetried(HttpStatusCode status) => (int)status is 304 or (>= 400 and < 600);

    private static HttpRequestMessage Copy(HttpRequestMessage original)
    {
        var copy = new HttpRequestMessage(original.Method, original.RequestUri)
        {
            Version = original.Version,
            Content = original.Content,
        };
        foreach (var (name, values) in original.Headers.NonValidated)
        {
            copy.Headers.TryAddWithoutValidation(name, values);
        }

        return copy;
    }

    private WebCallResult Read(ClientResponse ended)
    {
        using var message = ended.Message;
        if (WebErrors.BeforeOutput(ended, cmdlet) is { } error)
        {
            return Fail(error);
        }

        try
        {
            var output = WebOutput.Of(ended, cmdlet);
            var values = variables.ValuesOf(cmdlet.WebSession, message);
            return new(values, output, WebErrors.AfterOutput(ended, client.MaximumRedirection), IsTerminating: false);
        }
        catch (Exception fault) when (fault is not PipelineStoppedException)
        {
            return Fail(WebErrors.OfFault(fault, ended.Request));
        }
    }

    private WebCallResult Fail(ErrorRecord error) =>
        new(variables.ValuesOf(cmdlet.WebSession, null), [], error, IsTerminating: true);

    private TimeSpan DelayAfter(HttpResponseMessage failed) =>
        failed is { StatusCode: HttpStatusCode.TooManyRequests, Headers.RetryAfter.Delta: { } asked }
            ? Clock.ForTimer(asked)
            : Clock.ForTimer(retryInterval);
}
