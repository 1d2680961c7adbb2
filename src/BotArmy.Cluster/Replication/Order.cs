using System.Text.Json.Serialization;
using BotArmy.Cluster.Armies;
using BotArmy.Cluster.Membership;
using BotArmy.Engine.Results;
using BotArmy.Remote.Client;
using BotArmy.Remote.Serialization;

namespace BotArmy.Cluster.Replication;

/// <summary>
/// A change to what the cluster knows. Every server carries out the same orders in the same sequence.
/// </summary>
[JsonPolymorphic(TypeDiscriminatorPropertyName = "order")]
[JsonDerivedType(typeof(Admit), nameof(Admit))]
[JsonDerivedType(typeof(Lose), nameof(Lose))]
[JsonDerivedType(typeof(Open), nameof(Open))]
[JsonDerivedType(typeof(Ask), nameof(Ask))]
[JsonDerivedType(typeof(Withdraw), nameof(Withdraw))]
[JsonDerivedType(typeof(Reach), nameof(Reach))]
[JsonDerivedType(typeof(Refuse), nameof(Refuse))]
[JsonDerivedType(typeof(EndHook), nameof(EndHook))]
[JsonDerivedType(typeof(Tick), nameof(Tick))]
[JsonDerivedType(typeof(SetCount), nameof(SetCount))]
[JsonDerivedType(typeof(Stop), nameof(Stop))]
[JsonDerivedType(typeof(Finish), nameof(Finish))]
internal abstract record Order
{
    /// <summary>A server takes its place behind the others.</summary>
    internal sealed record Admit(Member Server) : Order;

    internal sealed record Lose(string Server, DateTimeOffset At) : Order;

    internal sealed record Open(ArmyRequest Request, bool IsLegacy) : Order;

    internal sealed record Ask(RemoteCall Call) : Order;

    /// <summary>Cancels the sender's call of this number, if it still waits.</summary>
    internal sealed record Withdraw(long Number) : Order;

    /// <summary>The sender's part of an army has come this far.</summary>
    internal sealed record Reach(Milestone Milestone, int Revision = 0) : Order;

    /// <summary>The sender cannot run the army.</summary>
    internal sealed record Refuse(ErrorResponse Refusal) : Order;

    internal sealed record EndHook(bool Succeeded) : Order;

    /// <summary>What all servers have measured since the last tick.</summary>
    internal sealed record Tick(TimeSpan Elapsed, Report Sum, Dictionary<string, Receipt> Receipts, bool IsLast)
        : Order;

    internal sealed record SetCount(int Count) : Order;

    internal sealed record Stop(TimeSpan? Grace) : Order;

    internal sealed record Finish(RunRecord Result) : Order;
}
