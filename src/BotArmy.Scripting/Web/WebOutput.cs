using BotArmy.Protocols.Http.Clients;
using Microsoft.PowerShell.Commands;

namespace BotArmy.Scripting.Web;

/// <summary>The objects that a web cmdlet writes for a response.</summary>
internal static class WebOutput
{
    public static IReadOnlyList<object?> Of(ClientResponse response, WebRequestPSCmdlet cmdlet)
    {
        if (!WebCommands.IsRestMethod(cmdlet))
        {
            WebCmdletInternals.ParseLinkHeader(cmdlet, response.Message!);
        }
        else if (ReadPlainJson(response) is { } json)
        {
            return [PSObject.AsPSObject(json)];
        }

        WebCmdletInternals.ProcessResponse(cmdlet, response.Message!);
        return ((OutputCollector)cmdlet.CommandRuntime).Output;
    }

    /// <summary>
    /// A short cut for the commonest response. The cmdlet first tries each body as a feed, and the exception that ends
    /// the try costs more than all the rest of a call.
    /// </summary>
    /// <returns>Null for any other response.</returns>
    private static object? ReadPlainJson(ClientResponse response)
    {
        var body = response.Body.AsSpan();
        if (body is not [(byte)'{' or (byte)'[', ..]
            || response.Message!.Content.Headers.ContentType is not { MediaType: "application/json" } type)
        {
            return null;
        }

        // Without a charset, the cmdlet looks for one in anything that resembles markup.
        var isUtf8 = type.CharSet?.Equals("utf-8", StringComparison.OrdinalIgnoreCase) ?? !body.Contains((byte)'<');
        try
        {
            return isUtf8 && JsonObject.ConvertFromJson(Encoding.UTF8.GetString(body), out var error) is var json
                && error is null ? json : null;
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            return null;
        }
    }
}
