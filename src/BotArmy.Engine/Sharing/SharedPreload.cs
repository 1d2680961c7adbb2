using BotArmy.Engine.Bots;

namespace BotArmy.Engine.Sharing;

/// <summary>Values that go into the store before any bot starts. Other keys stay as they are.</summary>
internal sealed record SharedPreload(IReadOnlyList<SharedEntry> Entries) : IRunOption
{
    public void Prepare(Run run)
    {
        var store = new BlockingStore(run.Plan.Shared, CancellationToken.None);
        foreach (var (key, value) in Entries)
        {
            store.Set(key, value);
        }

        foreach (var entry in store.List())
        {
            run.Secrets.KeepSecureStrings(entry.Value, null);
        }
    }
}
