using BotArmy.Protocols.Http.Logins;
using BotArmy.Protocols.Http.Messages;

namespace BotArmy;

/// <summary>How bots log in. It holds no token, so any number of runs can use it, and it shows no secret.</summary>
public sealed class BotLogin
{
    private readonly Dictionary<string, Template> templates = [];

    internal BotLogin(LoginSettings settings, ILoginScript? script)
    {
        Settings = settings;
        Script = script;
        settings.Map(text => settings.PerBot ? (templates[text] = new Template(text)).Text : text);
    }

    /// <summary>ClientCredentials, Password, RefreshToken, Script, Credential or DefaultCredentials.</summary>
    public string Kind => Settings switch
    {
        _ when Script is not null => "Script",
        { UseDefaultCredentials: true } => "DefaultCredentials",
        _ when !GivesToken => "Credential",
        { UserName: not null } => "Password",
        { RefreshToken: not null } => "RefreshToken",
        _ => "ClientCredentials",
    };

    /// <summary>The -TokenUri or the -Authority.</summary>
    public string? Server => (Settings.TokenUri ?? Settings.Authority) is { } uri ? Addresses.Mask(uri) : null;

    public string? ClientId => Settings.ClientId;

    public string? UserName => Settings.UserName;

    public string? Scope => Settings.Scope;

    public bool PerBot => Settings.PerBot;

    internal LoginSettings Settings { get; }

    internal ILoginScript? Script { get; }

    /// <summary>Logins that say the same share a token, also if each pass of a script makes its own.</summary>
    internal object Key => Script ?? (object)Settings;

    internal bool GivesToken => Script is not null || (Settings.TokenUri ?? Settings.Authority) is not null;

    public override string ToString() => $"{Kind} login";

    /// <summary>The settings with the bot's values in them. Call it on the bot's turn.</summary>
    internal LoginSettings For(IBot bot) => PerBot ? Settings.Map(text => templates[text].Expand(bot)) : Settings;
}
