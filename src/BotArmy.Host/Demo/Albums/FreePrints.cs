using System.Runtime.CompilerServices;
using BotArmy.Host.Demo.Web;

namespace BotArmy.Host.Demo.Albums;

/// <summary>
/// Each album may be printed once for free. With the bug planted, the server looks, waits as for a database, and only
/// then writes, so two requests that come together both get a print.
/// </summary>
internal sealed class FreePrints(AlbumStore store, FaultInjection faults, Sessions sessions)
{
    private readonly ConditionalWeakTable<Album, object> printed = [];

    public void Map(IEndpointRouteBuilder routes) => routes.On("POST /albums/{id}/print", PrintAsync);

    private async Task<IResult> PrintAsync(HttpRequest request)
    {
        var user = sessions.User(request);
        var album = store.GetAlbum(request.Id());
        var looksFree = faults.Settings.Bug && !printed.TryGetValue(album, out _);
        if (looksFree)
        {
            await Task.Delay(1);
        }

        return printed.TryAdd(album, user) || looksFree
            ? Results.Json(new { albumId = album.Id }, statusCode: 201)
            : Routing.Error(409, "This album has had its free print.");
    }
}
