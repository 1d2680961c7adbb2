using System.Text.Json.Serialization;

namespace BotArmy.Features.Messages;

/// <summary>Lets the bots of a run message each other, and be messaged from the console.</summary>
public sealed record MessageOptions : IRunFeature
{
    private static readonly string[] Counters =
        ["Bot messages delivered", "Bot messages undelivered", "Messages dropped"];

    private static readonly RunLocal<IMessageRouter> Router =
        new(static run => run.Plan.Feature<MessageOptions>()?.CreateRouter?.Invoke(run) ?? new LocalRouter(run));

    /// <summary>Handles each message from another bot or the console, and sees it as $Message.</summary>
    public Script? OnMessage { get; init; }

    /// <summary>Set by a server, whose messages go through its cluster.</summary>
    [JsonIgnore]
    public Func<IRun, IMessageRouter>? CreateRouter { get; init; }

    public static IMessageRouter RouterOf(IRun run) => Router.Of(run);

    public void Attach(IRun run)
    {
        run.Observe(RouterOf(run));
        if (OnMessage is not null)
        {
            OnMessage.Prepare(run);
            Array.ForEach(Counters, counter => run.Declare(counter, BotStepKind.Counter));
        }
    }
}
