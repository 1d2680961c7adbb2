using Microsoft.PowerShell.Commands;

namespace BotArmy.Scripting.Web;

/// <summary>The variables that a call asks for. A cmdlet outside a pipeline has no scope to set them in.</summary>
internal sealed class WebVariables
{
    public string? Session { get; set; }

    public string? StatusCode { get; set; }

    public string? ResponseHeaders { get; set; }

    /// <param name="response">Null if the call ends in an error, which leaves only the session.</param>
    public List<KeyValuePair<string, object>> ValuesOf(WebRequestSession session, HttpResponseMessage? response)
    {
        List<KeyValuePair<string, object>> values = [];
        if (Session is not null)
        {
            values.Add(new(Session, session));
        }

        if (StatusCode is not null && response is not null)
        {
            values.Add(new(StatusCode, (int)response.StatusCode));
        }

        if (ResponseHeaders is not null && response is not null)
        {
            values.Add(new(ResponseHeaders, WebCmdletInternals.GetHeadersDictionary(response)));
        }

        return values;
    }
}
