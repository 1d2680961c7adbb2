using BotArmy.Protocols.Http.Clients;
using Microsoft.PowerShell.Commands;

namespace BotArmy.Scripting.Web;

/// <summary>The errors that PowerShell's web cmdlets raise for a response, or for the lack of one.</summary>
internal static class WebErrors
{
    private const string ResponseError = "WebCmdletWebResponseException";

    /// <returns>The error that ends the call, if there is one.</returns>
    public static ErrorRecord? BeforeOutput(ClientResponse response, WebRequestPSCmdlet cmdlet) => response switch
    {
        { Request.RequestUri.Scheme: "https", Message.Headers.Location: { IsAbsoluteUri: true, Scheme: "http" } } =>
            OfRedirect("InsecureRedirection", WebCmdletInternals.InsecureRedirectionMessage(), response),
        { Message.IsSuccessStatusCode: false } when !cmdlet.SkipHttpErrorCheck => OfStatus(response),
        { Fault: { } fault } => OfFault(fault, response.Request),
        _ => null,
    };

    /// <returns>The error that follows the output of a redirect which was not to be followed.</returns>
    public static ErrorRecord? AfterOutput(ClientResponse response, int maximumRedirection) =>
        maximumRedirection == 0 && (int)response.Message!.StatusCode is 300 or 301 or 302 or 303 or 307 or 308
            ? OfRedirect("MaximumRedirectExceeded", WebCmdletInternals.TooManyRedirectionsMessage(), response)
            : null;

    public static ErrorRecord OfFault(Exception fault, HttpRequestMessage request) => fault switch
    {
        HttpRequestException => new(fault, ResponseError, ErrorCategory.InvalidOperation, request)
        {
            ErrorDetails = fault.InnerException is { } cause ? new(cause.Message) : null,
        },
        TaskCanceledException { InnerException: TimeoutException } =>
            new(fault, "ConnectionTimeoutReached", ErrorCategory.OperationTimeout, null),
        TimeoutException => new(fault, "OperationTimeoutReached", ErrorCategory.OperationTimeout, null),
        NotSupportedException => new(fault, "WebCmdletIEDomNotSupportedException", ErrorCategory.NotImplemented, null),

        // What PowerShell makes of an exception that a cmdlet lets through.
        _ => new(fault, fault.GetType().FullName, ErrorCategory.NotSpecified, null),
    };

    private static ErrorRecord OfRedirect(string id, string details, ClientResponse response) =>
        new(new InvalidOperationException(), id, ErrorCategory.InvalidOperation, response.Request)
        {
            ErrorDetails = new(details),
        };

    private static ErrorRecord OfStatus(ClientResponse response)
    {
        var message = response.Message!;
        var text = string.Format(
            CultureInfo.CurrentCulture,
            WebCmdletInternals.StatusMessage(),
            (int)message.StatusCode,
            message.ReasonPhrase);
        var details = response.Fault?.ToString() ?? DetailsOf(response);
        var exception = new HttpResponseException(text, message);
        return new(exception, ResponseError, ErrorCategory.InvalidOperation, response.Request)
        {
            ErrorDetails = details.Length > 0 ? new(details) : null,
        };
    }

    private static string DetailsOf(ClientResponse response)
    {
        var type = response.Message!.Content.Headers.ContentType;
        using var body = new MemoryStream(response.Body.Array!, response.Body.Offset, response.Body.Count);
        var text = WebCmdletInternals.DecodeStream(
            body, type?.CharSet, out _, Timeout.InfiniteTimeSpan, CancellationToken.None);
        return WebCmdletInternals.FormatErrorMessage(text, type?.MediaType);
    }
}
