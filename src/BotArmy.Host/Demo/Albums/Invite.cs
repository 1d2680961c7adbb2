namespace BotArmy.Host.Demo.Albums;

internal sealed record Invite(long Id, long AlbumId, string From, string User)
{
    public bool Accepted { get; set; }
}
