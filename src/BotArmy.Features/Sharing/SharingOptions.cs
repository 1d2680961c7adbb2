using System.Text.Json.Serialization;

namespace BotArmy.Features.Sharing;

/// <summary>Gives a run its shared data. The values go to a cluster with the store, and not with the plan.</summary>
public sealed record SharingOptions : IRunFeature
{
    /// <summary>Values that go into the store before any bot starts. Other keys stay as they are.</summary>
    [Replay(ReplayMode.ByVariable)]
    [JsonIgnore]
    public IDictionary? SharedData { get; init; }

    /// <summary>That of whoever plans the run, unless a server puts its cluster's here.</summary>
    [JsonIgnore]
    public ISharedStore Store { get; init; } = CurrentStore.Store;

    /// <summary>The entries of <see cref="SharedData"/>, or an error if one cannot be shared.</summary>
    public IReadOnlyList<SharedEntry> Preload() =>
    [
        .. from key in SharedData?.Keys.Cast<object>() ?? []
           let name = UserValue.Text(key)
           select new SharedEntry(name, CurrentStore.Admit(name, SharedData![key])),
    ];

    public void Attach(IRun run)
    {
        var store = new BlockingStore(Store, CancellationToken.None);
        foreach (var (key, value) in Preload())
        {
            store.Set(key, value);
        }

        foreach (var entry in store.List())
        {
            run.Secrets.KeepSecureStrings(entry.Value, null);
        }

        run.Values = RunSharing.Of(run);
    }
}
