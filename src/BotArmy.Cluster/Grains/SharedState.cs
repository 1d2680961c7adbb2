using System.Runtime.InteropServices;

namespace BotArmy.Cluster.Grains;

/// <summary>
/// The state of a grain that bots share. It is plain data, and the same batches always lead to the same state. An
/// answer is kept until its server says that it has it.
/// </summary>
internal abstract class SharedState
{
    public Dictionary<string, Caller> Callers { get; set; } = [];

    /// <summary>Takes what the console sent along with the army, before anything has been written.</summary>
    public virtual void Preload(IReadOnlyList<StoreItem> items)
    {
    }

    public virtual CallResult Read(RemoteCall.Reading call) => throw Unknown(call);

    /// <summary>The servers that others are waiting for.</summary>
    public virtual IEnumerable<string> Awaited() => [];

    /// <returns>Whether there is anything new to store.</returns>
    public bool Apply(Batch batch)
    {
        if (batch.Absence is { } absence)
        {
            Release(batch.Server, absence);
            if (absence == Absence.Gone)
            {
                Callers.Remove(batch.Server);
            }

            return true;
        }

        var caller = CollectionsMarshal.GetValueRefOrAddDefault(Callers, batch.Server, out _) ??= new();
        var seen = (int)Math.Max(0, caller.LastOperation - batch.FirstNumber + 1);
        caller.Answers.RemoveAll(answer => answer.Number <= batch.Received);
        for (var index = seen; index < batch.Changes.Count; index++)
        {
            var ticket = new Ticket(batch.Server, caller.LastOperation = batch.FirstNumber + index);
            try
            {
                Apply(ticket, batch.Changes[index]);
            }
            catch (BotArmyException fault)
            {
                Answer(ticket, null, new(fault.Id, fault.Message));
            }
        }

        return seen < batch.Changes.Count;
    }

    protected static BotArmyException Unknown(object call) =>
        new(ErrorId.InvalidArgument, $"{call.GetType().Name} is no call to this grain.");

    /// <returns>Null if the operation waits, and is answered later.</returns>
    protected abstract CallResult? Do(Ticket ticket, Change change);

    /// <returns>Whether the operation was waiting.</returns>
    protected virtual bool Withdraw(Ticket ticket) => false;

    /// <summary>Frees what a server holds or waits for.</summary>
    protected virtual void Release(string server, Absence absence)
    {
    }

    protected void Answer(Ticket ticket, CallResult? result, ErrorResponse? error = null)
    {
        var caller = Callers[ticket.Server];
        caller.Answers.Add(new(++caller.LastAnswer, ticket.Number, result, error));
    }

    private void Apply(Ticket ticket, Change change)
    {
        if (change is Change.Withdraw(var number) && Withdraw(ticket with { Number = number }))
        {
            Answer(ticket with { Number = number }, null);
        }

        if ((change is Change.Withdraw ? CallResult.None : Do(ticket, change)) is { } result)
        {
            Answer(ticket, result);
        }
    }

    internal sealed class Caller
    {
        public long LastOperation { get; set; }

        public long LastAnswer { get; set; }

        public List<Answer> Answers { get; set; } = [];
    }
}
