using Microsoft.PowerShell.Commands;

namespace BotArmy.Scripting.Web;

/// <summary>Has the passwords of a call masked. Those in headers are kept when the request is sent.</summary>
internal static class WebSecrets
{
    public static void Keep(WebRequestPSCmdlet cmdlet, IBot bot)
    {
        if (cmdlet.Credential?.Password is { } password)
        {
            bot.Run.Secrets.Reveal(password, bot);
        }

        if (cmdlet.ProxyCredential?.Password is { } proxyPassword)
        {
            bot.Run.Secrets.Reveal(proxyPassword, bot);
        }
    }
}
