namespace BotArmy.Host.Demo.Albums;

/// <summary>Albums, photos and invites, and who may do what with them. Anyone logged in may look.</summary>
internal sealed class AlbumStore
{
    private const int PageSize = 50;
    private const long NoAlbum = 0;

    private readonly Lock gate = new();
    private readonly Table<string, Album> albums = new(100_001);
    private readonly Table<long, Photo> photos = new(50_000_001);
    private readonly Table<string, Invite> invites = new(900_000_001);

    public Album AddAlbum(string user, string name, bool open) =>
        Locked(() => albums.Add(user, id => new Album(id, name, user, open)));

    public Album GetAlbum(long id) => Locked(() => albums.Find(id) ?? throw Missing("album", id));

    /// <summary>The user's own albums, then those whose invites they accepted.</summary>
    public Album[] AlbumsOf(string user) => Locked(() => Page(
        albums.NewestFirst(user).Concat(Joined(user).Select(albums.Find).OfType<Album>()).Distinct()));

    /// <param name="hasBug">An album with photos loses only those, and stays.</param>
    public void RemoveAlbum(string user, long id, bool hasBug)
    {
        lock (gate)
        {
            Require(GetAlbum(id).Owner == user, "Only its owner can delete an album.");
            if (!hasBug || !photos.NewestFirst(id).Any())
            {
                albums.Remove(id);
            }

            photos.NewestFirst(id).ToList().ForEach(photo => photos.Remove(photo.Id));
        }
    }

    /// <param name="draft">The photo, but for its id.</param>
    public Photo AddPhoto(Photo draft) => Locked(() =>
    {
        if (draft.AlbumId is { } albumId)
        {
            RequireMember(draft.Owner, albumId);
        }

        return photos.Add(draft.AlbumId ?? NoAlbum, id => draft with { Id = id });
    });

    public Photo GetPhoto(long id) => Locked(() => photos.Find(id) ?? throw Missing("photo", id));

    public Photo[] PhotosIn(long albumId) => Locked(() => Page(photos.NewestFirst(GetAlbum(albumId).Id)));

    public void RemovePhoto(string user, long id)
    {
        lock (gate)
        {
            Require(GetPhoto(id).Owner == user, "Only its owner can delete a photo.");
            photos.Remove(id);
        }
    }

    public Invite AddInvite(string user, long albumId, string guest) => Locked(() =>
    {
        RequireMember(user, albumId);
        return invites.Add(guest, id => new Invite(id, albumId, user, guest));
    });

    public Invite[] PendingInvites(string user) =>
        Locked(() => Page(invites.NewestFirst(user).Where(invite => !invite.Accepted)));

    public Invite Accept(string user, long id) => Locked(() =>
    {
        var invite = invites.Find(id) ?? throw Missing("invite", id);
        Require(invite.User == user, "This invite is for someone else.");
        invite.Accepted = true;
        return invite;
    });

    public void Clear()
    {
        lock (gate)
        {
            albums.Clear();
            photos.Clear();
            invites.Clear();
        }
    }

    private static T[] Page<T>(IEnumerable<T> rows) => [.. rows.Take(PageSize)];

    private static BadHttpRequestException Missing(string kind, long id) => new($"There is no {kind} {id}.", 404);

    private static void Require(bool allowed, string refusal)
    {
        if (!allowed)
        {
            throw new BadHttpRequestException(refusal, 403);
        }
    }

    private void RequireMember(string user, long albumId)
    {
        var album = GetAlbum(albumId);
        Require(album.Open || album.Owner == user || Joined(user).Contains(albumId), "Accept an invite to it first.");
    }

    private IEnumerable<long> Joined(string user) =>
        invites.NewestFirst(user).Where(invite => invite.Accepted).Select(invite => invite.AlbumId);

    private T Locked<T>(Func<T> work)
    {
        lock (gate)
        {
            return work();
        }
    }
}
