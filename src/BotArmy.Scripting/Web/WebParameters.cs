using System.Security;
using System.Security.Cryptography.X509Certificates;
using Microsoft.PowerShell.Commands;

namespace BotArmy.Scripting.Web;

/// <summary>
/// The parameters that a <see cref="WebCall"/> covers. It takes only values that PowerShell's binder is sure to take in
/// the same way, and leaves every doubt to that binder.
/// </summary>
internal static class WebParameters
{
    // HttpClient refuses a longer time-out.
    private const int MostSeconds = int.MaxValue / 1000;

    private static readonly Dictionary<string, string> Aliases = new(StringComparer.OrdinalIgnoreCase)
    {
        ["TimeoutSec"] = "ConnectionTimeoutSeconds",
        ["SV"] = "SessionVariable",
        ["RHV"] = "ResponseHeadersVariable",
        ["CM"] = "CustomMethod",
        ["ea"] = "ErrorAction",
    };

    private static readonly Dictionary<string, Setter> Setters = new(StringComparer.OrdinalIgnoreCase)
    {
        ["Uri"] = (cmdlet, _, value) => (cmdlet.Uri = AsUri(value)) is not null,
        ["Method"] = Choice<WebRequestMethod>((cmdlet, method) => cmdlet.Method = method),
        ["CustomMethod"] = Text((cmdlet, method) => cmdlet.CustomMethod = method),
        ["Headers"] = Instance<IDictionary>((cmdlet, headers) => cmdlet.Headers = headers),
        ["Body"] = Instance<object>((cmdlet, body) => cmdlet.Body = body, unwraps: false),
        ["Form"] = Instance<IDictionary>((cmdlet, form) => cmdlet.Form = form),
        ["ContentType"] = Instance<string>((cmdlet, type) => cmdlet.ContentType = type, takesNull: false),
        ["UserAgent"] = Text((cmdlet, agent) => cmdlet.UserAgent = agent),
        ["HttpVersion"] = Instance<Version>((cmdlet, version) => cmdlet.HttpVersion = version, takesNull: false),
        ["DisableKeepAlive"] = Switch((cmdlet, on) => cmdlet.DisableKeepAlive = on),
        ["UseBasicParsing"] = Switch((_, _) => { }),
        ["SkipHeaderValidation"] = Switch((cmdlet, on) => cmdlet.SkipHeaderValidation = on),
        ["SkipHttpErrorCheck"] = Switch((cmdlet, on) => cmdlet.SkipHttpErrorCheck = on),
        ["SkipCertificateCheck"] = Switch((cmdlet, on) => cmdlet.SkipCertificateCheck = on),
        ["Certificate"] = Instance<X509Certificate>((cmdlet, own) => cmdlet.Certificate = own, takesNull: false),
        ["Credential"] = Instance<PSCredential>((cmdlet, credential) => cmdlet.Credential = credential),
        ["UseDefaultCredentials"] = Switch((cmdlet, on) => cmdlet.UseDefaultCredentials = on),
        ["Authentication"] = Choice<WebAuthenticationType>((cmdlet, type) => cmdlet.Authentication = type),
        ["Token"] = Instance<SecureString>((cmdlet, token) => cmdlet.Token = token),
        ["AllowUnencryptedAuthentication"] = Switch((cmdlet, on) => cmdlet.AllowUnencryptedAuthentication = on),
        ["NoProxy"] = Switch((cmdlet, on) => cmdlet.NoProxy = on),
        ["Proxy"] = (cmdlet, _, value) => (cmdlet.Proxy = AsUri(value)) is not null || value is null,
        ["ProxyCredential"] = Instance<PSCredential>((cmdlet, credential) => cmdlet.ProxyCredential = credential),
        ["ProxyUseDefaultCredentials"] = Switch((cmdlet, on) => cmdlet.ProxyUseDefaultCredentials = on),
        ["ConnectionTimeoutSeconds"] = Number(0, (cmdlet, seconds) => cmdlet.ConnectionTimeoutSeconds = seconds),
        ["OperationTimeoutSeconds"] = Number(0, (cmdlet, seconds) => cmdlet.OperationTimeoutSeconds = seconds),
        ["MaximumRedirection"] = Number(0, (cmdlet, count) => cmdlet.MaximumRedirection = count),
        ["MaximumRetryCount"] = Number(0, (cmdlet, count) => cmdlet.MaximumRetryCount = count),
        ["RetryIntervalSec"] = Number(1, (cmdlet, seconds) => cmdlet.RetryIntervalSec = seconds),
        ["WebSession"] = Instance<WebRequestSession>((cmdlet, session) => cmdlet.WebSession = session),
        ["SessionVariable"] = (_, variables, value) => (variables.Session = AsText(value)) is not null,
        ["StatusCodeVariable"] = (cmdlet, variables, value) =>
            WebCommands.IsRestMethod(cmdlet) && (variables.StatusCode = AsText(value)) is not null,
        ["ResponseHeadersVariable"] = (cmdlet, variables, value) =>
            WebCommands.IsRestMethod(cmdlet) && (variables.ResponseHeaders = AsText(value)) is not null,
        ["ErrorAction"] = Choice<ActionPreference>((_, _) => { }),
        ["ProgressAction"] = Choice<ActionPreference>((_, _) => { }),
        ["Verbose"] = (_, _, value) => AsFlag(value) == false,
        ["Debug"] = (_, _, value) => AsFlag(value) == false,
    };

    private delegate bool Setter(WebRequestPSCmdlet cmdlet, WebVariables variables, object? value);

    /// <summary>Whether some value of the parameter, given by its full name, is covered.</summary>
    public static bool Covers(string name) => Setters.ContainsKey(name);

    /// <returns>False if an argument is not covered, or the arguments do not go together.</returns>
    public static bool TrySet(
        WebRequestPSCmdlet cmdlet, WebVariables variables, IEnumerable<KeyValuePair<string, object?>> arguments)
    {
        var given = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (var (written, value) in arguments)
        {
            var name = Aliases.GetValueOrDefault(written, written);
            if (!given.Add(name) || !Setters.TryGetValue(name, out var set) || !set(cmdlet, variables, value))
            {
                return false;
            }
        }

        var namesProxy = given.Contains("Proxy") || given.Contains("ProxyCredential")
            || given.Contains("ProxyUseDefaultCredentials");
        return cmdlet.Uri is not null
            && !(given.Contains("Method") && given.Contains("CustomMethod"))
            && !(given.Contains("NoProxy") && namesProxy)
            && (variables.Session is null || cmdlet.WebSession is null);
    }

    private static object? Unwrap(object? value) => value is PSObject wrapper ? wrapper.BaseObject : value;

    private static string? AsText(object? value) => Unwrap(value) is string { Length: > 0 } text ? text : null;

    private static Uri? AsUri(object? value) =>
        Unwrap(value) as Uri ?? (AsText(value) is { } text ? new Uri(text, UriKind.RelativeOrAbsolute) : null);

    private static bool? AsFlag(object? value) => Unwrap(value) switch
    {
        bool flag => flag,
        SwitchParameter flag => flag.IsPresent,
        _ => null,
    };

    private static Setter Switch(Action<WebRequestPSCmdlet, bool> set) =>
        (cmdlet, _, value) => AsFlag(value) is { } flag && Apply(set, cmdlet, flag);

    private static Setter Text(Action<WebRequestPSCmdlet, string> set) =>
        (cmdlet, _, value) => AsText(value) is { } text && Apply(set, cmdlet, text);

    private static Setter Number(int least, Action<WebRequestPSCmdlet, int> set) => (cmdlet, _, value) =>
        Unwrap(value) is int or long or double or string
        && LanguagePrimitives.TryConvertTo(value, CultureInfo.InvariantCulture, out int number)
        && number >= least && number <= MostSeconds && Apply(set, cmdlet, number);

    private static Setter Choice<T>(Action<WebRequestPSCmdlet, T> set)
        where T : struct, Enum => (cmdlet, _, value) =>
        Unwrap(value) is T or string && LanguagePrimitives.TryConvertTo(value, out T choice)
        && Apply(set, cmdlet, choice);

    private static Setter Instance<T>(Action<WebRequestPSCmdlet, T> set, bool takesNull = true, bool unwraps = true)
        where T : class => (cmdlet, _, value) =>
        value is null ? takesNull : (unwraps ? Unwrap(value) : value) is T instance && Apply(set, cmdlet, instance);

    private static bool Apply<T>(Action<WebRequestPSCmdlet, T> set, WebRequestPSCmdlet cmdlet, T value)
    {
        set(cmdlet, value);
        return true;
    }
}
