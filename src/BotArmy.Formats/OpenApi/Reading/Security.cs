using BotArmy.Core.Text;
using BotArmy.Protocols.OpenApi.Model;
using BotArmy.Protocols.OpenApi.Schemas;
using Microsoft.OpenApi;

namespace BotArmy.Formats.OpenApi.Reading;

/// <summary>What an operation's security schemes ask of the user: a -Login, or a -Value for a key.</summary>
/// <param name="Advice">Null if anyone may call it, or the keys are given.</param>
internal sealed record Security(IReadOnlyList<Parameter> Keys, string? Advice)
{
    /// <summary>Of several ways in, it takes the one whose keys were given, or else one with a login.</summary>
    public static Security Of(IList<OpenApiSecurityRequirement>? ways, Func<string, bool> isGiven)
    {
        var way = ways?.MinBy(each => each.Keys.Select(scheme => IsKey(scheme) ? isGiven(scheme.Name!) ? 0 : 3 : 2)
            .DefaultIfEmpty(1).Max());
        var schemes = way?.ToList() ?? [];
        var advice = schemes.Where(each => !IsKey(each.Key) || !isGiven(each.Key.Name!))
            .Select(each => AdviceFor(each.Key, each.Value)).ToList();
        return new(
            [
                .. schemes.Select(each => each.Key).Where(IsKey).Select(key =>
                    new Parameter(key.Name!, key.In!.Value.GetDisplayName(), false, Schema.Any) { IsSecret = true }),
            ],
            advice is [] ? null : string.Join(" and ", advice));
    }

    private static bool IsKey(IOpenApiSecurityScheme scheme) =>
        scheme is { Type: SecuritySchemeType.ApiKey, Name: not null, In: not null };

    private static string AdviceFor(OpenApiSecuritySchemeReference scheme, List<string> scopes)
    {
        var scope = scopes is [] ? "" : $" -Scope {string.Join(", ", scopes.Select(PowerShellLiteral.Quote))}";
        return scheme switch
        {
            _ when IsKey(scheme) => $"-Value @{{ {PowerShellLiteral.Quote(scheme.Name!)} = $key }}",
            { Type: SecuritySchemeType.MutualTLS } => "the run's -Certificate",
            { Flows.ClientCredentials.TokenUrl: { } uri } =>
                Login($"-TokenUri {Quote(uri)} -ClientId $id -ClientSecret $secret{scope}"),
            { Flows.Password.TokenUrl: { } uri } =>
                Login($"-TokenUri {Quote(uri)} -ClientId $id -Credential $user{scope}"),
            { Flows.AuthorizationCode.TokenUrl: { } uri } =>
                Login($"-TokenUri {Quote(uri)} -ClientId $id -RefreshToken $token{scope}"),
            { OpenIdConnectUrl: { } uri } => Login(
                $"-Authority {PowerShellLiteral.Quote(uri.OriginalString.Split("/.well-known/")[0])} "
                + $"-ClientId $id -ClientSecret $secret{scope}"),
            _ when scheme.Scheme?.ToLowerInvariant() is "basic" or "digest" or "ntlm" or "negotiate" =>
                Login("-Credential $user"),
            _ => Login("-Script { $token }"),
        };

        static string Login(string arguments) => $"-Login (New-BotLogin {arguments})";

        static string Quote(Uri uri) => PowerShellLiteral.Quote(uri.OriginalString);
    }
}
