using BotArmy.Host.Demo.Albums;
using BotArmy.Host.Demo.Web;
using static BotArmy.Host.Demo.Web.RequestInput;

namespace BotArmy.Host.Demo.Services;

/// <summary>
/// Answers as a GraphQL server would, for three fields. It has no schema: it reads the first field of the query, takes
/// its arguments from the variables, and gives all of an album.
/// </summary>
internal sealed partial class AlbumQueries(AlbumStore store, Sessions sessions)
{
    public void Map(IEndpointRouteBuilder routes) => routes.On("POST /graphql", AnswerAsync);

    [GeneratedRegex(@"\{\s*(\w+)")]
    private static partial Regex FirstField();

    private async Task<IResult> AnswerAsync(HttpRequest request)
    {
        var body = await request.ReadObjectAsync();
        var field = FirstField().Match($"{body.GetValueOrDefault("query")}").Groups[1].Value;
        var variables = body.GetValueOrDefault("variables") as System.Text.Json.Nodes.JsonObject;
        try
        {
            var user = sessions.User(request);
            object value = field switch
            {
                "albums" => store.AlbumsOf(user),
                "album" => store.GetAlbum(Number(variables?["id"], "id") ?? 0),
                "addAlbum" => store.AddAlbum(user, Text(variables?["name"]?.ToString(), "name"), open: false),
                _ => throw new BadHttpRequestException("Ask for albums, album or addAlbum."),
            };
            return Results.Json(new { data = new Dictionary<string, object> { [field] = value } });
        }
        catch (BadHttpRequestException refusal)
        {
            return Results.Json(new { errors = new[] { new { message = refusal.Message } } });
        }
    }
}
