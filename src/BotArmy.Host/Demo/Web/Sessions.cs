using System.Buffers.Text;
using System.Security.Cryptography;

namespace BotArmy.Host.Demo.Web;

/// <summary>Logins and CSRF tokens. Both are signed instead of stored, so any number of bots costs no memory.</summary>
internal sealed class Sessions
{
    private const string SessionCookie = "session";
    private const string VisitorCookie = "visitor";
    private const string Bearer = "Bearer ";

    private static readonly CookieOptions Cookie = new() { HttpOnly = true, SameSite = SameSiteMode.Lax };

    private readonly byte[] key = RandomNumberGenerator.GetBytes(32);

    /// <summary>Lets anyone in, except with the password "wrong". Sets the cookie and returns the token.</summary>
    public string LogIn(HttpRequest request, string user, string? password)
    {
        if (password == "wrong")
        {
            throw new BadHttpRequestException("The password is wrong.", 401);
        }

        var claim = $"{Base64Url.EncodeToString(Encoding.UTF8.GetBytes(user))}.{Nonce()}";
        var token = $"{claim}.{Sign(claim)}";
        request.HttpContext.Response.Cookies.Append(SessionCookie, token, Cookie);
        return token;
    }

    public static void LogOut(HttpRequest request) => request.HttpContext.Response.Cookies.Delete(SessionCookie);

    /// <summary>Who sent the request, by its bearer token or else its cookie. Null if nobody is logged in.</summary>
    public string? FindUser(HttpRequest request)
    {
        var header = request.Headers.Authorization.ToString();
        var token = header.StartsWith(Bearer, StringComparison.OrdinalIgnoreCase)
            ? header[Bearer.Length..]
            : request.Cookies[SessionCookie];
        return token?.Split('.') is [var user, var nonce, var signature] && signature == Sign($"{user}.{nonce}")
            ? Encoding.UTF8.GetString(Base64Url.DecodeFromChars(user))
            : null;
    }

    public string User(HttpRequest request) =>
        FindUser(request) ?? throw new BadHttpRequestException("Log in first, with POST /login.", 401);

    /// <summary>The token for this browser's forms. Sets the cookie that it belongs to, if there is none.</summary>
    public string CsrfToken(HttpRequest request)
    {
        if (request.Cookies[VisitorCookie] is not { } visitor)
        {
            visitor = Nonce();
            request.HttpContext.Response.Cookies.Append(VisitorCookie, visitor, Cookie);
        }

        return Sign($"csrf {visitor}");
    }

    public void CheckCsrfToken(HttpRequest request, string? token)
    {
        if (request.Cookies[VisitorCookie] is null || token != CsrfToken(request))
        {
            throw new BadHttpRequestException("The form's 'csrf' field is missing or is another visitor's.", 403);
        }
    }

    private static string Nonce() => RandomNumberGenerator.GetHexString(16, lowercase: true);

    private string Sign(string text) =>
        Convert.ToHexStringLower(HMACSHA256.HashData(key, Encoding.UTF8.GetBytes(text)), 0, 16);
}
