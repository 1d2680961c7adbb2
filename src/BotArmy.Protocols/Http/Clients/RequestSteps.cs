using BotArmy.Protocols.Http.Messages;

namespace BotArmy.Protocols.Http.Clients;

/// <summary>Puts a request of .NET's own client in the terms of a result: its name, outcome and secrets.</summary>
internal static class RequestSteps
{
    private static readonly string[] SecretHeaders = ["Authorization", "Proxy-Authorization", "Cookie"];

    public static string NameOf(HttpRequestMessage request)
    {
        const UriComponents Path = UriComponents.Path | UriComponents.KeepDelimiter;
        var path = request.RequestUri!.GetComponents(Path, UriFormat.SafeUnescaped);
        return $"{request.Method.Method.ToUpperInvariant()} {Addresses.Fold(path)}";
    }

    public static Outcome OutcomeOf(HttpResponseMessage response) => response.IsSuccessStatusCode
        ? Outcome.Succeed
        : Outcome.Fail(FailureCauses.OfStatus((int)response.StatusCode));

    public static Outcome OutcomeOf(Exception fault, IRun run) => Outcome.Fail(fault switch
    {
        InvalidDataException => "Invalid response: the body could not be decompressed",
        _ => FailureCauses.Of(fault, run) ?? $"Request failed: {fault.GetType().Name}",
    });

    public static void KeepSecrets(HttpRequestMessage request, IBot bot)
    {
        foreach (var name in SecretHeaders)
        {
            if (request.Headers.NonValidated.TryGetValues(name, out var values))
            {
                bot.Run.Secrets.KeepHeader(name, values.ToString(), bot);
            }
        }
    }

    public static void KeepCookies(IEnumerable<string>? received, IBot bot)
    {
        foreach (var cookie in received ?? [])
        {
            bot.Run.Secrets.KeepHeader("Set-Cookie", cookie, bot);
        }
    }
}
