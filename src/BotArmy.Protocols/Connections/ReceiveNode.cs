using BotArmy.Protocols.Http.Extraction;
using BotArmy.Protocols.Http.Messages;
using BotArmy.Protocols.Http.Templates;
using BotArmy.Protocols.Receiving;

namespace BotArmy.Protocols.Connections;

/// <summary>Takes the oldest message that matches, waiting for one if need be, and extracts from it.</summary>
public sealed class ReceiveNode : Leaf, IReceiver
{
    private readonly ReceiveSettings settings;
    private readonly MessagePattern? pattern;
    private readonly Extractors? extractors;
    private readonly TimeSpan timeout;
    private readonly Outcome timedOut;

    public ReceiveNode(string? name, ReceiveSettings settings)
        : base("Receive", name)
    {
        this.settings = settings;
        timeout = settings.Timeout ?? SendOptions.DefaultTimeout;
        pattern = settings.Match is string text ? new MessagePattern(text) : null;
        extractors = Extractors.From(settings.Extract);
        timedOut = Outcome.Fail($"Timed out after {Durations.Format(timeout)}: no matching message arrived");
        if (extractors is { ReadsHeaders: true })
        {
            throw new BotArmyException(
                ErrorId.InvalidArgument, "A message has no headers to extract. Use a JSONPath or 'regex:pattern'.");
        }
    }

    public override BotStepKind? StepKind => BotStepKind.Message;

    public override bool IsWait => true;

    public override IReadOnlyList<object?> Arguments => settings.Match is string text ? [text] : [];

    protected override string DefaultName => settings.Match is string text ? $"{Kind} {text}" : Kind;

    protected override string Detail =>
        settings.FromBot ? "from a bot" : settings.Socket is { } socket ? $"from {socket}" : "";

    protected override IReadOnlyDictionary<string, object?> Settings => new Dictionary<string, object?>
    {
        ["Match"] = settings.Match,
        ["Extract"] = settings.Extract,
        ["Timeout"] = settings.Timeout,
        ["Socket"] = settings.Socket,
        ["FromBot"] = settings.FromBot ? true : null,
    };

    public bool MayTake(BotMessage message) => IsFrom(settings.Socket, message) && pattern?.MayMatch(message) != false;

    public override async ValueTask<Outcome> RunAsync(IChannel channel)
    {
        var inbox = Inbox.Of(channel.Bot);
        var clock = channel.Run.Clock;
        var connections = settings.FromBot ? null : ConnectionSet.Of(channel.Bot);
        var source = connections?.NameFor(this, settings.Socket);
        var regex = channel.Fill(pattern, static (pattern, bot) => pattern?.For(bot));
        var until = clock.Now + timeout;
        var seen = 0L;

        // A background channel waits on, or it would spin until the tree opened the connection again.
        bool IsHopeless() => !channel.IsBackground && connections?.Select(source).All(each => each.IsOver) == true;
        var isReady = () => inbox.After(seen) is not null || IsHopeless();
        while (true)
        {
            var outcome = await channel.WaitAsync(until - clock.Now, timedOut, isReady);
            inbox.ReportLosses();
            if (outcome.Kind != BtOutcome.Succeed)
            {
                return outcome;
            }

            if (inbox.After(seen) is not { } held)
            {
                return WhyNone(connections!.Select(source));
            }

            if (held.Message.Arrived > until)
            {
                return timedOut;
            }

            (outcome, var matches) = IsFrom(source, held.Message)
                ? await JudgeAsync(held.Message, regex, channel)
                : (outcome, false);
            if (matches)
            {
                inbox.Take(held);
                return Accept(held, channel);
            }

            if (outcome.Kind != BtOutcome.Succeed || channel.IsStopping)
            {
                return outcome.Kind == BtOutcome.Succeed ? Outcome.Interrupted : outcome;
            }

            inbox.PassOver(held, this);
            seen = held.Number;
        }
    }

    public override void Prepare(IRun run)
    {
        Receivers.Of(run);
        if (!settings.FromBot)
        {
            ConnectNode.Require<ConnectNode>(run, this, settings.Socket);
        }
    }

    private static Outcome WhyNone(IEnumerable<LiveConnection> connections) =>
        connections.FirstOrDefault(each => each.Disconnection is not null) switch
        {
            null => Outcome.Fail("No connection is open"),
            { Disconnection: { Kind: DisconnectionKind.Finished } finished } => Outcome.Fail(finished.Cause),
            var lost => lost.Death(),
        };

    private bool IsFrom(string? source, BotMessage message) =>
        message.Source is null ? settings.FromBot : !settings.FromBot && ConnectionSet.Names(source, message.Source);

    private async ValueTask<(Outcome, bool Matches)> JudgeAsync(BotMessage message, Regex? regex, IChannel channel)
    {
        if (settings.Match is Script script)
        {
            var (outcome, value) = await script.EvaluateAsync(channel, new("Message", message));
            return (outcome, value is not (null or false or 0 or 0L or 0.0 or 0m or "" or IList { Count: 0 }));
        }

        try
        {
            return (Outcome.Succeed, regex?.IsMatch(message.Text) != false);
        }
        catch (RegexMatchTimeoutException)
        {
            return (Outcome.Fail($"-Match took over {Durations.Format(MessagePattern.LongestMatch)}"), false);
        }
    }

    private Outcome Accept(HeldMessage held, IChannel channel)
    {
        var meter = channel.Meter;
        if (SendLog.TakeRoundTrip(held, channel) is { } roundTrip)
        {
            meter.SetDuration(roundTrip);
            meter.Record("Round trip", BotStepKind.Timing, Outcome.Succeed, roundTrip);
        }

        meter.Response = meter.IsWatched ? held.Message : null;
        return extractors?.Apply(channel.Bot, new(held.Message.Text, null)) ?? Outcome.Succeed;
    }
}
