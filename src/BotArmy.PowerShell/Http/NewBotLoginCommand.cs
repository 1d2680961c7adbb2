using System.Net;
using System.Security;
using BotArmy.Protocols.Http.Logins;
using BotArmy.Scripting;

namespace BotArmy.PowerShell.Http;

/// <summary>Describes how bots log in. Give the result as -Login to a run or to a request.</summary>
/// <remarks>
/// <para>With -TokenUri, -Authority or -Script, requests carry a bearer token, which is renewed before it expires. With
/// a credential alone, each bot answers the server's challenge: Basic, Digest, NTLM or Negotiate.</para>
/// <para>Only the origin of the run's -BaseUri, or of the request that names the login, gets the credentials. They are
/// masked in results, logs and traces. A login that is refused fails the run at once.</para>
/// </remarks>
/// <example>
/// <code>$login = New-BotLogin -Authority $server -ClientId load -ClientSecret $secret -Scope api</code>
/// <para>One token for the whole army, by the client credentials grant.</para>
/// </example>
/// <example>
/// <code>New-BotLogin -TokenUri /token -ClientId app -UserName '{{user}}' -Password '{{password}}' -PerBot</code>
/// <para>A token for each bot, by the password grant, with the account that a feed gave it.</para>
/// </example>
/// <example>
/// <code>$login = New-BotLogin -Script { Get-AzAccessToken -ResourceUrl api://orders }</code>
/// <para>Tokens from your own session.</para>
/// </example>
[Cmdlet(VerbsCommon.New, "BotLogin", DefaultParameterSetName = ByChallenge)]
[OutputType(typeof(BotLogin))]
public sealed class NewBotLoginCommand : BotCommand
{
    private const string ByEndpoint = "TokenUri";
    private const string ByAuthority = "Authority";
    private const string ByChallenge = "Credential";

    /// <summary>The token endpoint of an OAuth 2 server: in full, or relative to the run's -BaseUri.</summary>
    [Parameter(ParameterSetName = ByEndpoint, Mandatory = true)]
    [ValidateNotBlank]
    public string? TokenUri { get; set; }

    /// <summary>An OpenID Connect server, whose discovery document names its token endpoint.</summary>
    [Parameter(ParameterSetName = ByAuthority, Mandatory = true)]
    [ValidateNotBlank]
    public string? Authority { get; set; }

    /// <summary>The id that the server knows the client by.</summary>
    [Parameter(ParameterSetName = ByEndpoint)]
    [Parameter(ParameterSetName = ByAuthority)]
    [ValidateNotBlank]
    public string? ClientId { get; set; }

    /// <summary>The client's secret, as text or a SecureString. A public client has none.</summary>
    [Parameter(ParameterSetName = ByEndpoint)]
    [Parameter(ParameterSetName = ByAuthority)]
    [ValidateNotNullOrEmpty]
    public object? ClientSecret { get; set; }

    /// <summary>The scopes to ask for.</summary>
    [Parameter(ParameterSetName = ByEndpoint)]
    [Parameter(ParameterSetName = ByAuthority)]
    [ValidateNotNullOrEmpty]
    public string[]? Scope { get; set; }

    /// <summary>A refresh token to get tokens with, as text or a SecureString.</summary>
    [Parameter(ParameterSetName = ByEndpoint)]
    [Parameter(ParameterSetName = ByAuthority)]
    [ValidateNotNullOrEmpty]
    public object? RefreshToken { get; set; }

    /// <summary>A user and password: for the password grant of an OAuth server, or else to answer challenges.</summary>
    [Parameter(ParameterSetName = ByEndpoint)]
    [Parameter(ParameterSetName = ByAuthority)]
    [Parameter(ParameterSetName = ByChallenge)]
    [Credential]
    [ValidateNotNull]
    public PSCredential? Credential { get; set; }

    /// <summary>With -Password, another way to give -Credential, which is handier for {{placeholders}}.</summary>
    [Parameter(ParameterSetName = ByEndpoint)]
    [Parameter(ParameterSetName = ByAuthority)]
    [Parameter(ParameterSetName = ByChallenge)]
    [ValidateNotBlank]
    public string? UserName { get; set; }

    /// <summary>The password of -UserName, as text or a SecureString.</summary>
    [Parameter(ParameterSetName = ByEndpoint)]
    [Parameter(ParameterSetName = ByAuthority)]
    [Parameter(ParameterSetName = ByChallenge)]
    [ValidateNotNull]
    public object? Password { get; set; }

    /// <summary>Each bot logs in for itself, and the values may hold {{placeholders}}, as from a feed.</summary>
    [Parameter(ParameterSetName = ByEndpoint)]
    [Parameter(ParameterSetName = ByAuthority)]
    [Parameter(ParameterSetName = ByChallenge)]
    public SwitchParameter PerBot { get; set; }

    /// <summary>Answers NTLM or Negotiate as the user who runs the test.</summary>
    [Parameter(ParameterSetName = nameof(UseDefaultCredentials), Mandatory = true)]
    public SwitchParameter UseDefaultCredentials { get; set; }

    /// <summary>
    /// Runs in your session whenever a token is due. It ends with the token, as text or a SecureString, or with an
    /// object that has a Token or an access_token, and perhaps an ExpiresOn or an expires_in.
    /// </summary>
    [Parameter(ParameterSetName = nameof(Script), Mandatory = true)]
    public ScriptBlock? Script { get; set; }

    private protected override void End()
    {
        if (Problem() is { } problem)
        {
            throw new BotArmyException(ErrorId.InvalidArgument, problem);
        }

        var settings = new LoginSettings
        {
            TokenUri = TokenUri,
            Authority = Authority,
            ClientId = Read(nameof(ClientId), ClientId),
            ClientSecret = Read(nameof(ClientSecret), ClientSecret),
            Scope = Read(nameof(Scope), Scope is null ? null : string.Join(' ', Scope)),
            UserName = Read(nameof(UserName), UserName ?? Credential?.UserName),
            Password = Read(nameof(Password), Password ?? Credential?.Password),
            RefreshToken = Read(nameof(RefreshToken), RefreshToken),
            UseDefaultCredentials = UseDefaultCredentials,
            PerBot = PerBot,
        };
        WriteObject(LoginAccess.Create(settings, Script is null ? null : new LoginScript(this, Script)));
    }

    private string? Problem() => this switch
    {
        { Credential: not null } and not { UserName: null, Password: null } =>
            "Give either -Credential, or -UserName and -Password.",
        { UserName: null, Password: not null } or { UserName: not null, Password: null } =>
            "-UserName and -Password go together.",
        _ when (Credential?.UserName ?? UserName) is not null || Script is not null || UseDefaultCredentials => null,
        { TokenUri: null, Authority: null } =>
            "Say how to log in: -TokenUri or -Authority, -Script, -Credential, or -UseDefaultCredentials.",
        { ClientId: null, RefreshToken: null } => "Give the server a -ClientId, a -Credential or a -RefreshToken.",
        _ => null,
    };

    /// <summary>A real secret may hold braces, so a SecureString is a template only if it is one placeholder.</summary>
    private string? Read(string parameter, object? given)
    {
        if (UserValue.Unwrap(given) is not { } value)
        {
            return null;
        }

        var secure = value as SecureString;
        var text = secure is null ? UserValue.Text(value) : new NetworkCredential("", secure).Password;
        var isPlaceholder = text is ['{', '{', .., '}', '}'] && new Template(text).Whole is not null;
        return PerBot ? (secure is null || isPlaceholder ? text : Template.Escape(text))
            : isPlaceholder || (parameter == nameof(UserName) && !new Template(text).IsConstant)
                ? throw new BotArmyException(
                    ErrorId.InvalidArgument,
                    $"-{parameter} holds a {{{{placeholder}}}}, which only a bot can fill. Add -PerBot.")
            : text;
    }
}
