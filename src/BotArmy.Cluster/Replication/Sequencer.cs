using System.Threading.Channels;
using BotArmy.Cluster.Membership;
using BotArmy.Remote.Serialization;

namespace BotArmy.Cluster.Replication;

/// <summary>
/// The coordinator's work: it puts all servers' entries in one sequence, and has each batch on every server before it
/// confirms it. Who is alive, and so who coordinates, is Orleans's verdict alone.
/// </summary>
internal sealed class Sequencer(Node node)
{
    private static readonly TimeSpan Glance = TimeSpan.FromMilliseconds(100);

    // Null asks for a look at the membership.
    private readonly Channel<Submission?> inbox = Channel.CreateUnbounded<Submission?>(new() { SingleReader = true });
    private volatile bool isFounding;
    private volatile bool isLeading;

    public bool IsFounding => isFounding;

    /// <summary>This server coordinates, and has all that the last coordinator sent.</summary>
    public bool IsLeading => isLeading;

    private Journal Journal => node.Journal;

    private Peers Peers => node.Peers;

    private string Self => node.Self.Id;

    private IEnumerable<string> Others => Journal.Servers.Select(server => server.Id).Where(id => id != Self);

    /// <returns>False if this server does not coordinate, or not yet.</returns>
    public async Task<bool> TrySubmitAsync(Entry[] entries)
    {
        var submission = new Submission(entries, new(TaskCreationOptions.RunContinuationsAsynchronously));
        if (!isLeading || !inbox.Writer.TryWrite(submission))
        {
            return false;
        }

        await submission.Kept.Task;
        return true;
    }

    public async Task RunAsync()
    {
        while (!Journal.HasBegun && !await TryFoundAsync())
        {
            await Task.Delay(Glance * (1 + (2 * Random.Shared.NextDouble())));
        }

        while (node.Coordinator != node.Self)
        {
            await Task.Delay(Glance);
        }

        await TakeOverAsync();
        isLeading = true;
        await using var glances = new Timer(_ => inbox.Writer.TryWrite(null), null, TimeSpan.Zero, Glance);
        while (await inbox.Reader.WaitToReadAsync())
        {
            List<Submission?> taken = [];
            while (inbox.Reader.TryRead(out var submission))
            {
                taken.Add(submission);
            }

            await CommitAsync([.. taken.SelectMany(submission => submission?.Entries ?? [])]);
            taken.ForEach(submission => submission?.Kept.SetResult());
            await (taken.Contains(null) ? FollowMembershipAsync() : Task.CompletedTask);
        }
    }

    /// <summary>
    /// A server says that it founds before it asks the others, so of two that try, one at least sees the other.
    /// </summary>
    private async Task<bool> TryFoundAsync()
    {
        isFounding = true;
        try
        {
            await Peers.RefreshAsync();
            var answers = await Task.WhenAll(Peers.Active.Where(server => server != node.Self)
                .Select(server => Peers.InsistAsync(server.Id, grain => grain.HasJournalAsync())));
            lock (Journal.Gate)
            {
                if (!Journal.HasBegun && !answers.Any(answer => answer is not null && WireFormat.Read<bool>(answer)))
                {
                    Journal.Follow(Self);
                    Journal.Append(Self, new Batch(1, [Own(new Order.Admit(node.Self))]));
                }

                return Journal.HasBegun;
            }
        }
        catch (Exception fault) when (Peers.IsSilence(fault))
        {
            return false;
        }
        finally
        {
            isFounding = false;
        }
    }

    /// <summary>The last coordinator may have sent its last batch to some servers only. Now all get it.</summary>
    private async Task TakeOverAsync()
    {
        var others = Others.ToList();
        var own = Journal.Follow(Self);
        var lasts = await Task.WhenAll(others.Select(async server =>
            await Peers.InsistAsync(server, grain => grain.FollowAsync(Self)) is { } last
                ? WireFormat.Read<Batch>(last)
                : null));
        var newest = lasts.OfType<Batch>().Append(own).MaxBy(batch => (batch.Version, batch.Entries.Count))!;
        await SendAsync(newest, others.Where((_, place) => lasts[place]?.Version > 0));
        await Task.WhenAll(
            Others.Where(server => !others.Contains(server) || lasts[others.IndexOf(server)]?.Version == 0)
            .Select(WelcomeAsync));
    }

    private async Task FollowMembershipAsync()
    {
        await CommitAsync(
            [.. Others.Where(Peers.IsGone).Select(server => Own(new Order.Lose(server, DateTimeOffset.UtcNow)))]);
        foreach (var newcomer in Peers.Active.Except(Journal.Servers).ToList())
        {
            await CommitAsync([Own(new Order.Admit(newcomer))]);
            await WelcomeAsync(newcomer.Id);
        }
    }

    private Task<byte[]?> WelcomeAsync(string server)
    {
        var snapshot = Journal.Save();
        return Peers.InsistAsync(server, grain => grain.RestoreAsync(Self, snapshot));
    }

    private Task CommitAsync(Entry[] entries) =>
        entries.Length == 0 ? Task.CompletedTask : SendAsync(new Batch(Journal.Last.Version + 1, entries), Others);

    private async Task SendAsync(Batch batch, IEnumerable<string> servers)
    {
        byte[]? packed = null;
        var answers = await Task.WhenAll(servers.Select(
            server => Peers.InsistAsync(server, grain => grain.AppendAsync(Self, packed ??= WireFormat.Write(batch)))));
        if (answers.Any(answer => answer is not null && !WireFormat.Read<bool>(answer)) || !Journal.Append(Self, batch))
        {
            throw new InvalidOperationException("Another server has taken over from this one.");
        }
    }

    private Entry Own(Order order) => new(Self, 0, Guid.Empty, order);

    private sealed record Submission(Entry[] Entries, TaskCompletionSource Kept);
}
