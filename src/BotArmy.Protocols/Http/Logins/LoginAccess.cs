namespace BotArmy.Protocols.Http.Logins;

/// <summary>Makes logins and sends them to servers, which scripts cannot do.</summary>
public static class LoginAccess
{
    public static BotLogin Create(LoginSettings settings, ILoginScript? script = null) => new(settings, script);

    /// <returns>Null for a login with a script, which belongs to its session.</returns>
    public static string? Pack(BotLogin login) =>
        login.Script is null ? JsonSerializer.Serialize(login.Settings) : null;

    public static BotLogin Unpack(string text) => Create(JsonSerializer.Deserialize<LoginSettings>(text)!);
}
