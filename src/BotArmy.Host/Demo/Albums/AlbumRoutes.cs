using BotArmy.Host.Common;
using BotArmy.Host.Demo.Web;
using static BotArmy.Host.Demo.Web.RequestInput;

namespace BotArmy.Host.Demo.Albums;

/// <summary>The service's JSON interface.</summary>
internal sealed class AlbumRoutes(AlbumStore store, FaultInjection faults, Sessions sessions)
{
    /// <summary>The photo that a request describes in JSON, or uploads in a form.</summary>
    public static async Task<Photo> ReadPhotoAsync(HttpRequest request, string user, Func<string, string?> field)
    {
        var form = request.HasFormContentType ? await request.ReadFormAsync() : null;
        var file = form?.Files is [var first, ..] ? first : null;
        return new Photo(
            Id: 0,
            Number(field("albumId"), "albumId"),
            user,
            Text(field("caption"), "caption", ""),
            file?.Length ?? Number(field("size"), "size") ?? 0,
            file is null ? null : Text(file.FileName, "file name", ""));
    }

    public void Map(IEndpointRouteBuilder routes)
    {
        var document = Results.Text(EmbeddedFiles.Read("openapi.yaml"), "text/yaml; charset=utf-8");
        routes.On("GET /openapi.yaml", _ => document);
        routes.On("POST /login", LogInAsync);
        routes.OnChange("POST /logout", Sessions.LogOut);
        Get("/me", (user, _) => new { user });

        Get("/albums", (user, _) => new { albums = store.AlbumsOf(user) });
        Get("/albums/{id}", (_, id) => store.GetAlbum(id));
        Get("/albums/{id}/photos", (_, id) => new { photos = store.PhotosIn(id) });
        routes.On("POST /albums", AddAlbumAsync);
        routes.OnChange("DELETE /albums/{id}", request =>
            store.RemoveAlbum(sessions.User(request), request.Id(), hasBug: faults.Settings.Bug));

        Get("/photos/{id}", (_, id) => store.GetPhoto(id));
        routes.On("POST /photos", AddPhotoAsync);
        routes.OnChange("DELETE /photos/{id}", request => store.RemovePhoto(sessions.User(request), request.Id()));

        Get("/invites", (user, _) => new { invites = store.PendingInvites(user) });
        routes.On("POST /albums/{id}/invites", AddInviteAsync);
        routes.On("POST /invites/{id}/accept", request =>
            Results.Json(store.Accept(sessions.User(request), request.Id())));

        void Get(string path, Func<string, long, object> read) =>
            routes.On($"GET {path}", request => Results.Json(read(sessions.User(request), request.Id())));
    }

    private async Task<IResult> LogInAsync(HttpRequest request)
    {
        var field = await request.ReadFieldsAsync();
        var user = Text(field("user"), "user");
        return Results.Json(new { token = sessions.LogIn(request, user, field("password")), user });
    }

    private async Task<IResult> AddAlbumAsync(HttpRequest request)
    {
        var user = sessions.User(request);
        var field = await request.ReadFieldsAsync();
        var open = bool.TryParse(field("open"), out var flag) && flag;
        var album = store.AddAlbum(user, Text(field("name"), "name", "Untitled"), open);
        return Results.Created($"/albums/{album.Id}", album);
    }

    private async Task<IResult> AddPhotoAsync(HttpRequest request)
    {
        var user = sessions.User(request);
        var field = await request.ReadFieldsAsync();
        var photo = store.AddPhoto(await ReadPhotoAsync(request, user, field));
        return Results.Created($"/photos/{photo.Id}", photo);
    }

    private async Task<IResult> AddInviteAsync(HttpRequest request)
    {
        var user = sessions.User(request);
        var field = await request.ReadFieldsAsync();
        return Results.Json(store.AddInvite(user, request.Id(), Text(field("user"), "user")), statusCode: 201);
    }
}
