using BotArmy.Host.Common;
using BotArmy.Host.Demo.Albums;
using BotArmy.Host.Demo.Web;
using static BotArmy.Host.Demo.Web.RequestInput;

namespace BotArmy.Host.Demo.Pages;

/// <summary>The service as a browser sees it: pages, forms with CSRF tokens, redirects and static assets.</summary>
internal sealed class PageRoutes(AlbumStore store, Sessions sessions)
{
    public void Map(IEndpointRouteBuilder routes)
    {
        routes.On("GET /", _ => Results.Redirect("/web/albums"));
        routes.On("GET /web/login", request => Html.Login(sessions.CsrfToken(request)));
        routes.On("POST /web/login", async request =>
        {
            var field = await ReadFormAsync(request);
            sessions.LogIn(request, Text(field("user"), "user"), field("password"));
            return SeeOther(request, "/web/albums");
        });

        Page("/web/albums", (request, user) => Html.Albums(user, store.AlbumsOf(user), sessions.CsrfToken(request)));
        Page("/web/albums/{id}", (request, _) =>
            Html.Album(store.GetAlbum(request.Id()), store.PhotosIn(request.Id()), sessions.CsrfToken(request)));

        routes.On("POST /web/albums", async request =>
        {
            var user = sessions.User(request);
            var field = await ReadFormAsync(request);
            var album = store.AddAlbum(user, Text(field("name"), "name"), open: false);
            return SeeOther(request, $"/web/albums/{album.Id}");
        });
        routes.On("POST /web/albums/{id}/photos", async request =>
        {
            var user = sessions.User(request);
            var field = await ReadFormAsync(request);
            store.AddPhoto(await AlbumRoutes.ReadPhotoAsync(request, user, field) with { AlbumId = request.Id() });
            return SeeOther(request, $"/web/albums/{request.Id()}");
        });

        Asset("site.css", "text/css");
        Asset("logo.svg", "image/svg+xml");

        void Page(string path, Func<HttpRequest, string, IResult> render) => routes.On($"GET {path}", request =>
            sessions.FindUser(request) is { } user ? render(request, user) : Results.Redirect("/web/login"));

        void Asset(string name, string type)
        {
            var asset = Results.Text(EmbeddedFiles.Read(name), type);
            routes.On($"GET /static/{name}", _ => asset);
        }
    }

    private static IResult SeeOther(HttpRequest request, string location)
    {
        request.HttpContext.Response.Headers.Location = location;
        return Results.StatusCode(StatusCodes.Status303SeeOther);
    }

    private async Task<Func<string, string?>> ReadFormAsync(HttpRequest request)
    {
        var field = await request.ReadFieldsAsync();
        sessions.CheckCsrfToken(request, field("csrf"));
        return field;
    }
}
