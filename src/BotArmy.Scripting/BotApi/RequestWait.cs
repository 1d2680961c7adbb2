using BotArmy.Protocols.Http;
using BotArmy.Scripting.Suspending.Waits;

namespace BotArmy.Scripting.BotApi;

/// <summary>The wait of Invoke-BotRequest and $Bot.Http.</summary>
internal sealed class RequestWait(ScriptRequest request, IChannel channel) : IWait
{
    private readonly ScriptExchange exchange = new(request, channel);

    public Task RunAsync(bool blocks, CancellationToken token) => exchange.SendAsync(blocks, token);

    public BotResponse Finish(Func<BotResponse, bool>? check) => exchange.Finish(check);

    public bool TryFinish(List<object?> output)
    {
        output.Add(Finish(null));
        return true;
    }

    public void Discard() => Finish(null);
}
