using BotArmy.Protocols.Http.Templates;

namespace BotArmy.PowerShell.Messages;

/// <summary>Reads what a script sends to other bots. It is copied, so that no two bots share an object.</summary>
internal static class PayloadInput
{
    public static Payload From(object message)
    {
        var payload = PlainData.Copy(message) switch
        {
            string text => Payload.Of(text),
            byte[] bytes => Payload.Of([.. bytes]),

            // A stencil with no holes asks nothing of a bot.
            var data when JsonTemplate.From(data!, expands: false) is { IsConstant: true } json =>
                Payload.Of(json.Expand(null!)),
            _ => throw new BotArmyException(
                ErrorId.InvalidArgument,
                "A message between bots cannot hold a secure string. Put it in the shared data."),
        };
        return payload.Length <= Payload.Largest
            ? payload
            : throw new BotArmyException(
                ErrorId.LimitExceeded, $"{Payload.TooLarge}. Put the data in the shared data.");
    }
}
