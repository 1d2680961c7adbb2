namespace BotArmy.Protocols.Http.Logins;

/// <summary>The arguments of New-BotLogin, as data. With <see cref="PerBot"/>, each text is a template.</summary>
public sealed record LoginSettings
{
    public string? TokenUri { get; init; }

    public string? Authority { get; init; }

    public string? ClientId { get; init; }

    public string? ClientSecret { get; init; }

    public string? Scope { get; init; }

    public string? UserName { get; init; }

    public string? Password { get; init; }

    public string? RefreshToken { get; init; }

    public bool UseDefaultCredentials { get; init; }

    public bool PerBot { get; init; }

    /// <summary>The settings with each text changed, other than the addresses.</summary>
    public LoginSettings Map(Func<string, string> change) => this with
    {
        ClientId = ClientId is null ? null : change(ClientId),
        ClientSecret = ClientSecret is null ? null : change(ClientSecret),
        Scope = Scope is null ? null : change(Scope),
        UserName = UserName is null ? null : change(UserName),
        Password = Password is null ? null : change(Password),
        RefreshToken = RefreshToken is null ? null : change(RefreshToken),
    };

    public void KeepSecrets(ISecrets secrets, IBot? bot)
    {
        foreach (var secret in (ReadOnlySpan<string?>)[ClientSecret, Password, RefreshToken])
        {
            if (secret is not null)
            {
                secrets.Keep(secret, bot);
            }
        }
    }

    /// <summary>A record would print its secrets.</summary>
    public override string ToString() => nameof(LoginSettings);
}
