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
        else if (JsonOutput.Read(response.Body, TypeOf(response.Message!)) is { } json)
        {
            return [json];
        }

        WebCmdletInternals.ProcessResponse(cmdlet, response.Message!);
        return ((OutputCollector)cmdlet.CommandRuntime).Output;
    }

    private static string? TypeOf(HttpResponseMessage message) =>
        message.Content.Headers.NonValidated.TryGetValues("Content-Type", out var type) ? type.ToString() : null;
}
