using BotArmy.Protocols.OpenApi.Model;

namespace BotArmy.Protocols.OpenApi.Calls;

/// <summary>
/// One pass of a bot through an API: some operations at random, and then a delete for each thing that it has left. A
/// read follows each create and each delete.
/// </summary>
public sealed class ApiPass
{
    private const int Choices = 20;

    // The operations on things that the bot holds, together, against all the others. However large the API is, a bot
    // then takes what it made through its life.
    private const double HeldShare = 3;

    private static readonly BotLocal<Dictionary<(Api, IChannel), ApiPass>> Open = new(static _ => []);

    private readonly Api api;
    private int choices;
    private bool isDueOffered;

    private ApiPass(Api api) => this.api = api;

    internal Holdings Holdings { get; } = new();

    /// <summary>What must come next, and the thing that it is about.</summary>
    internal (Operation Operation, Thing Target)? Due { get; private set; }

    internal Call? Call { get; set; }

    public static void Begin(Api api, IChannel channel) => Open.Of(channel.Bot)[(api, channel)] = new(api);

    /// <summary>A node that was taken out of its tree gets a pass that goes on for good.</summary>
    public static ApiPass Of(Api api, IChannel channel) =>
        Open.Of(channel.Bot).GetValueOrDefault((api, channel)) ?? (Open.Of(channel.Bot)[(api, channel)] = new(api));

    /// <returns>Null at the end of the pass.</returns>
    public (Operation Operation, bool ExpectsNothing)? Next(IChannel channel)
    {
        Due = isDueOffered ? null : Due;
        isDueOffered = Due is not null;
        if (Due is var (due, target))
        {
            return (due, target.IsDeleted);
        }

        if (choices++ < Choices && RunningTotals() is [.., > 0] totals)
        {
            return (api.Operations[channel.Choose(totals)], false);
        }

        if (Holdings.NextToDelete() is { } thing)
        {
            Holdings.Remove(thing);
            Due = (thing.Resource.Deleter!, thing);
            isDueOffered = true;
            return (thing.Resource.Deleter!, false);
        }

        Open.Of(channel.Bot).Remove((api, channel));
        return null;
    }

    /// <summary>Notes what a call that succeeded has created, listed or deleted.</summary>
    /// <returns>False if it created something, and did not say what.</returns>
    internal bool Learn(Call call, BotResponse response)
    {
        var operation = call.Operation;
        Thing[] parents = [.. call.Used.SelectMany(thing => thing.Parents.Prepend(thing)).Distinct()];
        var isDone = response.StatusCode != 202;
        if (operation.Creates)
        {
            if (ReplyIds.Created(call, response) is not { } id)
            {
                return !isDone;
            }

            var made = new Thing(operation.Supplies!, id, isOwn: true, parents) { IsPromised = !isDone };
            Holdings.Add(made);
            ReadNext(made, isDone && api.Checks(BotApiCheck.Created));
        }
        else if (operation.Supplies is { IsListed: true } listed && !Holdings.IsFull(listed, isOwn: false)
            && ReplyIds.Listed(operation, response) is [_, ..] ids)
        {
            Holdings.Add(new Thing(listed, ids[call.Shape % ids.Count], isOwn: false, parents));
        }
        else if (call.Target is { } gone && operation.Deletes)
        {
            ReadNext(gone, isDone && !gone.IsOrphan && api.Checks(BotApiCheck.Deleted));
            gone.IsDeleted = true;
            Holdings.Remove(gone);
        }

        return true;
    }

    private void ReadNext(Thing thing, bool isWanted)
    {
        if (isWanted && thing.Resource.Reader is { } reader && Holdings.CanUse(thing, reader))
        {
            Due = (reader, thing);
            isDueOffered = false;
        }
    }

    private double[] RunningTotals()
    {
        // Null for an operation that the bot cannot take now.
        bool?[] needsThing =
        [
            .. api.Operations.Select(bool? (operation) =>
                Holdings.Lacking(operation) is not null
                || (operation.Creates && Holdings.IsFull(operation.Supplies!, isOwn: true))
                    ? null
                    : operation.Links.Exists(link => link.IsRequired && link.Resource.IsSupplied)),
        ];
        var heldWeight = HeldShare / needsThing.Count(each => each == true);
        var otherWeight = 1.0 / needsThing.Count(each => each == false);
        var total = 0.0;
        return Array.ConvertAll(needsThing, each => total += each is null ? 0 : each.Value ? heldWeight : otherWeight);
    }
}
