namespace BotArmy.Engine.Armies;

/// <summary>The members of a handle that other projects use, and users must not come to rely on.</summary>
public static class HandleAccess
{
    public static BotArmyHandle ToHandle(this Army army, int id) => new(id, army);

    extension(BotArmyHandle handle)
    {
        public Army Army => handle.Army;

        public Task<BotResult> Completion => handle.Army.Completion;
    }
}
