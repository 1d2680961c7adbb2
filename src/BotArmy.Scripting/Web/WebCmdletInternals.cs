using System.Reflection;
using System.Security.Authentication;
using Microsoft.PowerShell.Commands;

namespace BotArmy.Scripting.Web;

/// <summary>
/// The steps of PowerShell's web cmdlets that come before and after their blocking send, which have no public way in.
/// Should a later version drop one, <see cref="AreAvailable"/> is false and every call goes to the cmdlet as a whole.
/// </summary>
internal static class WebCmdletInternals
{
    private const BindingFlags Any =
        BindingFlags.Instance | BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic;

    // Declared first, since the initializers below use them.
    private static readonly List<string> Missing = [];
    private static readonly Type CmdletType = typeof(WebRequestPSCmdlet);

    private static readonly FieldInfo CancelToken = Field(CmdletType, "_cancelToken");
    private static readonly FieldInfo NoProxy = Field(typeof(WebRequestSession), "_noProxy");
    private static readonly FieldInfo SslProtocol = Field(typeof(WebRequestSession), "_sslProtocol");
    private static readonly CancellationTokenSource NeverCancelled = new();

    private static readonly Action<WebRequestPSCmdlet, HttpResponseMessage> Process =
        Method<Action<WebRequestPSCmdlet, HttpResponseMessage>>(CmdletType, "ProcessResponse");

    public delegate string StreamDecoder(
        Stream stream, string? charset, out Encoding encoding, TimeSpan timeout, CancellationToken token);

    public static bool AreAvailable => Missing.Count == 0;

    public static Action<WebRequestPSCmdlet> ValidateParameters { get; } =
        Method<Action<WebRequestPSCmdlet>>(CmdletType, nameof(ValidateParameters));

    public static Action<WebRequestPSCmdlet> PrepareSession { get; } =
        Method<Action<WebRequestPSCmdlet>>(CmdletType, nameof(PrepareSession));

    /// <summary>Its last argument says whether the request follows a redirect.</summary>
    public static Func<WebRequestPSCmdlet, Uri, bool, HttpRequestMessage> GetRequest { get; } =
        Method<Func<WebRequestPSCmdlet, Uri, bool, HttpRequestMessage>>(CmdletType, nameof(GetRequest));

    public static Action<WebRequestPSCmdlet, HttpRequestMessage> FillRequestStream { get; } =
        Method<Action<WebRequestPSCmdlet, HttpRequestMessage>>(CmdletType, nameof(FillRequestStream));

    public static Action<WebRequestPSCmdlet, HttpResponseMessage> ParseLinkHeader { get; } =
        Method<Action<WebRequestPSCmdlet, HttpResponseMessage>>(CmdletType, nameof(ParseLinkHeader));

    /// <summary>Takes the text of a failed response and its media type.</summary>
    public static Func<string, string?, string> FormatErrorMessage { get; } =
        Method<Func<string, string?, string>>(CmdletType, nameof(FormatErrorMessage));

    public static StreamDecoder DecodeStream { get; } =
        Method<StreamDecoder>(Neighbour("StreamHelper"), nameof(DecodeStream));

    public static Func<HttpResponseMessage, object> GetHeadersDictionary { get; } =
        Method<Func<HttpResponseMessage, object>>(Neighbour("WebResponseHelper"), nameof(GetHeadersDictionary));

    public static Func<string> StatusMessage { get; } = Message("ResponseStatusCodeFailure");

    public static Func<string> InsecureRedirectionMessage { get; } = Message("InsecureRedirection");

    public static Func<string> TooManyRedirectionsMessage { get; } = Message("MaximumRedirectionCountExceeded");

    public static bool HasNoProxy(WebRequestSession session) => (bool)NoProxy.GetValue(session)!;

    public static SslProtocols SslProtocolsOf(WebRequestSession session) =>
        (SslProtocols)(WebSslProtocol)SslProtocol.GetValue(session)!;

    /// <summary>Writes the output for a response to the cmdlet's <see cref="Cmdlet.CommandRuntime"/>.</summary>
    public static void ProcessResponse(WebRequestPSCmdlet cmdlet, HttpResponseMessage response)
    {
        CancelToken.SetValue(cmdlet, NeverCancelled);
        Process(cmdlet, response);
    }

    private static Type? Neighbour(string name) => CmdletType.Assembly.GetType($"{CmdletType.Namespace}.{name}");

    private static Func<string> Message(string name) =>
        Method<Func<string>>(CmdletType.Assembly.GetType("WebCmdletStrings"), "get_" + name);

    private static FieldInfo Field(Type owner, string name) => Require(owner.GetField(name, Any), name);

    private static T Method<T>(Type? owner, string name)
        where T : Delegate => Require(
        owner?.GetMember(name, MemberTypes.Method, Any)
            .Select(method => Delegate.CreateDelegate(typeof(T), (MethodInfo)method, throwOnBindFailure: false))
            .OfType<T>()
            .FirstOrDefault(),
        name);

    private static T Require<T>(T? member, string name)
        where T : class
    {
        if (member is null)
        {
            Missing.Add(name);
        }

        return member!;
    }
}
