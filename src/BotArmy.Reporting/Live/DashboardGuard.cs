using System.Security.Cryptography;

namespace BotArmy.Reporting.Live;

/// <summary>
/// Keeps out other users of the machine, by the token, and other sites in the user's browser, by Host and Origin.
/// </summary>
/// <param name="hostNames">The names that the server goes by. Any port will do, since a tunnel changes it.</param>
public sealed class DashboardGuard(string token, params string[] hostNames)
{
    public static string NewToken() => RandomNumberGenerator.GetHexString(32, lowercase: true);

    /// <returns>Null if the request may go on.</returns>
    public DashboardReply? Refuse(DashboardRequest request)
    {
        var host = request.Header("Host");
        var origin = request.Header("Origin");
        if (!Uri.TryCreate($"http://{host}/", UriKind.Absolute, out var named) || !hostNames.Contains(named.Host))
        {
            return DashboardReply.Text(403, $"The dashboard answers only as {string.Join(" or ", hostNames)}.");
        }

        if (origin is not null && origin != $"http://{host}" && origin != $"https://{host}")
        {
            return DashboardReply.Text(403, "The dashboard takes no request from another site's page.");
        }

        var given = request.Query("token")
            ?? (request.Header("Authorization")?.Split(' ') is ["Bearer", var bearer] ? bearer : "");
        return CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(given), Encoding.UTF8.GetBytes(token))
            ? null
            : DashboardReply.Text(403, "The token is missing or wrong. Show-BotDashboard prints the whole address.");
    }
}
