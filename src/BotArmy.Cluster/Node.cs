using BotArmy.Cluster.Armies;
using BotArmy.Cluster.Membership;
using BotArmy.Cluster.Replication;

namespace BotArmy.Cluster;

/// <summary>The parts of one server that work together, once Orleans runs.</summary>
internal sealed class Node
{
    private readonly Downfall downfall;
    private readonly TextWriter console;

    public Node(Peers peers, LogFolder logs, Downfall downfall, TextWriter console)
    {
        (Peers, Logs, this.downfall, this.console) = (peers, logs, downfall, console);
        (Journal, Outbox, Sequencer) = (new Journal(this), new Outbox(this), new Sequencer(this));
    }

    public Peers Peers { get; }

    public LogFolder Logs { get; }

    public Journal Journal { get; }

    public Outbox Outbox { get; }

    public Sequencer Sequencer { get; }

    public Member Self => Peers.Self;

    /// <summary>The oldest server that is alive. Null until this one has been admitted.</summary>
    public Member? Coordinator => Journal.Servers.FirstOrDefault(server => !Peers.IsGone(server.Id));

    public Part? PartOf(Guid army) => Journal.Find(army)?.Part;

    public void Say(string news) => console.WriteLine(news);

    /// <summary>
    /// Runs work that the server cannot do without. If it fails the server ends, and the others carry on.
    /// </summary>
    public void Run(Func<Task> work) => _ = Task.Run(async () =>
    {
        try
        {
            await work();
        }
        catch (Exception fault)
        {
            downfall.OnFatalException(this, null, fault);
        }
    });

    /// <summary>Asks every server that answers soon, for what is only to be looked at.</summary>
    public async Task<IEnumerable<byte[]>> AskAllAsync(Func<IServerGrain, Task<byte[]>> ask) =>
        (await Task.WhenAll(Journal.Servers.Select(server => Peers.TryAsync(server.Id, ask, TimeSpan.FromSeconds(20)))))
        .OfType<byte[]>();
}
