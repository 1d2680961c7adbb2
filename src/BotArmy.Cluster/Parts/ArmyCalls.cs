using System.Collections.Concurrent;
using BotArmy.Cluster.Armies;
using BotArmy.Cluster.Sharing;
using BotArmy.Engine.Load;
using BotArmy.Features.Messages;

namespace BotArmy.Cluster.Parts;

/// <summary>Sends each call of an army's bots and consoles to its grain, or straight to servers.</summary>
internal sealed partial class ArmyCalls(
    Guid army, LoadPlan load, ArmySync sync, SharedData shared, PartServices services)
{
    private const int MostTemplateKeys = 200;

    private static readonly TimeSpan RenewInterval = TimeSpan.FromSeconds(1);

    private readonly ConcurrentDictionary<string, LetterQueue> queues = [];
    private volatile RemoteCall.CountHeads? heads;
    private Task renewal = Task.CompletedTask;
    private TimeSpan renewedAt;
    private int revision;
    private int lost;

    public SharedData Shared => shared;

    /// <summary>Null until the server has prepared for the army.</summary>
    public Inbox? Inbox { get; private set; }

    /// <summary>This server does what only one of them must.</summary>
    public bool IsFirst => (sync.Progress.Loaders() is [var first, ..] ? first : sync.Progress.HookServer) == Self;

    private string Self => services.Servers.Self.Id;

    public Inbox OpenInbox(IRun run) => Inbox = new(
        run,
        bot => sync.Progress.Assignment is { } assignment && KeeperOf(bot, assignment) == Self,
        bot => _ = shared.CallAsync(new RemoteCall.Leave(bot)).AsTask());

    /// <summary>A <see cref="RemoteCaller"/>.</summary>
    public ValueTask<CallResult> CallAsync(RemoteCall call, CancellationToken token = default) => call switch
    {
        RemoteCall.Send(var letter) => SendAsync(letter, token),
        RemoteCall.Link link => LinkAsync(link, token),
        RemoteCall.CountHeads count => CountHeads(heads = count),
        _ => shared.CallAsync(call, token),
    };

    /// <summary>A template cannot wait, so the keys that it may name are fetched before any bot starts.</summary>
    public Task FetchTemplateKeysAsync(byte[] plan)
    {
        Placeholder().Matches(Encoding.UTF8.GetString(plan)).Select(match => match.Groups[1].Value)
            .Distinct(StringComparer.OrdinalIgnoreCase).Take(MostTemplateKeys).ToList()
            .ForEach(key => shared.Keep(key));
        return renewal = shared.RenewKeptAsync();
    }

    /// <summary>Called many times a second, by one caller at a time.</summary>
    public void Follow(ArmyProgress progress)
    {
        if (renewal.IsCompleted && services.Clock.Now - renewedAt > RenewInterval)
        {
            renewedAt = services.Clock.Now;
            renewal = shared.RenewKeptAsync();
        }

        if (Interlocked.Exchange(ref revision, progress.Revision) != progress.Revision && heads is { } known)
        {
            _ = CountHeads(known).AsTask();
        }

        if (progress.Assignment is { } assignment && assignment.Lost.Count > lost && IsFirst)
        {
            lost = assignment.Lost.Count;
            _ = UnlinkLostAsync(assignment);
        }
    }

    [GeneratedRegex(@"\{\{ {0,8}(\w[\w \-]{0,255}?) *(?:[.\[]|\}\})")]
    private static partial Regex Placeholder();

    private string? KeeperOf(long bot, LoadAssignment assignment) =>
        assignment.Servers.ElementAtOrDefault(ServerShare.KeeperOf(bot, assignment, load));

    /// <summary>An arrival's server depends on when it was due, which its id does not tell.</summary>
    private IEnumerable<string> ServersOf(IEnumerable<long>? bots) => sync.Progress.Assignment switch
    {
        null => services.Servers.Active.Select(server => server.Id),
        var assignment when bots is null || assignment.Eras.Count > 1 => assignment.Living(),
        var assignment => bots.Select(bot => KeeperOf(bot, assignment)).OfType<string>().Distinct(),
    };

    private ValueTask<CallResult> CountHeads(RemoteCall.CountHeads count)
    {
        var progress = sync.Progress;
        _ = shared.CountHeadsAsync(new(count.Heads, progress.Loaders(), progress.Revision));
        return new(CallResult.None);
    }

    private async ValueTask<CallResult> SendAsync(Envelope letter, CancellationToken token)
    {
        if (letter.Audience == RecipientKind.Linked)
        {
            var links = (await shared.CallAsync(new RemoteCall.FindLinks(letter.From, null), token)).Links;
            letter = letter with { Audience = RecipientKind.Listed, To = [.. links.Select(link => link.To)] };
        }

        var addressees = letter.Audience == RecipientKind.All ? null : letter.To;
        return await PostAsync(new RemoteCall.Send(letter), addressees, token);
    }

    private async ValueTask<CallResult> LinkAsync(RemoteCall.Link link, CancellationToken token)
    {
        await shared.CallAsync(link, token);
        return await PostAsync(link, [link.Wanted.From, link.Wanted.To], token);
    }

    /// <summary>The sender does not wait long for a server that stands still. The letter does.</summary>
    private async Task<CallResult> PostAsync(RemoteCall letter, IEnumerable<long>? bots, CancellationToken token)
    {
        var taken = Task.WhenAll(ServersOf(bots).Select(server => queues.GetOrAdd(server, Open).SendAsync(letter)));
        await services.Clock.EndsWithinAsync(taken, ILoadShare.ShortestStall, token);
        return CallResult.None;
    }

    private LetterQueue Open(string server) =>
        new(army, server, services.Servers, services.Clock, () => sync.Progress.Stage < Stage.Closing);

    private async Task UnlinkLostAsync(LoadAssignment assignment)
    {
        var links = (await shared.CallAsync(new RemoteCall.FindLinks(null, null))).Links;
        await Task.WhenAll(links.SelectMany(link => new[] { link.From, link.To }).Distinct()
            .Where(bot => assignment.Lost.Contains(ServerShare.KeeperOf(bot, assignment, load)))
            .Select(bot => shared.CallAsync(new RemoteCall.Leave(bot)).AsTask()));
    }
}
