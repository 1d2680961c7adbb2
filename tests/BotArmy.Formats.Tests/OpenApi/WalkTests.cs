using System.Collections;
using BotArmy.Plugins;

namespace BotArmy.Formats.Tests.OpenApi;

public class WalkTests
{
    private const string Shop = """
        servers: [{ url: 'https://{host}/{root}', variables: { host: { default: x.invalid }, root: { default: v1 } } }]
        paths:
          /shops/{shopId}: { get: { operationId: getShop }, delete: {} }
          /shops/{shopId}/carts: { post: { tags: [carts] }, delete: {} }
          /shops/{shopId}/carts/{id}: { get: { tags: [carts] }, delete: { tags: [carts] } }
          /shops/{shopId}/carts/{id}/lines: { post: {} }
          /shops/{shopId}/carts/{cartId}/lines/{lineId}: { get: {}, put: {}, delete: {} }
          /reset: { post: {} }
        """;

    private static readonly Hashtable Shop9 = new() { ["shopId"] = 9 };

    [Fact]
    public async Task Bots_take_nested_things_through_their_life_and_touch_nothing_else()
    {
        await using var server = new FakeApi { Things = { ["/v1/shops/9"] = "{}" } };

        var result = await server.RunAsync(FakeApi.Import(Shop, new() { Value = Shop9 }));

        Assert.Empty(result.Errors);
        Assert.Equal(10, result.Steps.Count(step => step.Count > 0));
        Assert.Equal(["/v1/shops/9"], server.Things.Keys);
        Assert.All(
            server.Requests.Where(seen => seen.Method != "GET"),
            seen => Assert.Matches(@"^POST /v1/shops/9/carts$| /v1/shops/9/carts/\d+", $"{seen.Method} {seen.Path}"));
    }

    [Fact]
    public void What_bots_cannot_reach_is_listed_with_the_remedy()
    {
        var nothing = Assert.Throws<BotArmyException>(() => FakeApi.Import(Shop).ToTree());
        var narrowed = FakeApi.Import(Shop, new() { Value = Shop9, Operation = ["getShop", "GET */carts/{id}"] });

        Assert.Contains("Each needs shopId. Give it with -Value @{ shopId = ... }.", nothing.Message);
        Assert.Contains("cartId = ... }, or let bots use POST /shops/{shopId}/carts.", narrowed.Warning);
        Assert.StartsWith(
            "Left out: DELETE /shops/{shopId}, DELETE /shops/{shopId}/carts, POST /reset. Each could change",
            FakeApi.Import(Shop, new() { Value = Shop9 }).Warning);
    }

    [Fact]
    public void Options_narrow_and_widen_the_walk()
    {
        string[] Names(Formats.OpenApi.OpenApiOptions options) =>
            [.. FakeApi.Import(Shop, options with { Value = Shop9 }).ToTree().Children.Select(child => child.Name)];

        Assert.Equal(4, Names(new() { Tag = ["CARTS"] }).Length);
        Assert.Equal(["GET /shops/{shopId}"], Names(new() { ReadOnly = true }));
        Assert.Contains("POST /reset", Names(new() { Allow = ["POST /reset"] }));
    }

    [Fact]
    public void A_mistyped_name_is_refused_with_the_nearest()
    {
        string Refusal(Formats.OpenApi.OpenApiOptions options) =>
            Assert.Throws<BotArmyException>(() => FakeApi.Import(Shop, options)).Message;

        Assert.Contains("nearest: carts", Refusal(new() { Tag = ["cart"] }));
        Assert.Contains("nearest: getShop", Refusal(new() { Operation = ["getShpo"] }));
        Assert.Contains("nearest: shopId", Refusal(new() { Value = new Hashtable { ["shop_id"] = 1 } }));
    }

    [Theory]
    [InlineData("", null, "/v1/shops/9")]
    [InlineData("/test", null, "/test/shops/9")]
    [InlineData("", "/", "/shops/9")]
    public async Task Addresses_are_relative_to_the_base(string ofRun, string? given, string path)
    {
        await using var server = new FakeApi();

        await server.RunAsync(
            FakeApi.Import(Shop, new() { Value = Shop9, ReadOnly = true, BasePath = given }), 1, 1, ofRun);

        Assert.Equal([path], server.Requests.Select(seen => seen.Path).Distinct());
    }

    [Theory]
    [InlineData("/users", "{}", """{"data":{"id":"a b"}}""", "/users/a b")]
    [InlineData("/users", "{}", """{"owner":{"id":1},"id":2}""", "/users/2")]
    [InlineData("/users/create", "{}", "77", "/users/77")]
    [InlineData("/signup", "{ to: { operationId: read, parameters: { userId: '$response.body#/a/0' } } }",
        """{"id":1,"a":[5]}""", "/users/5")]
    public async Task The_new_id_is_found_by_a_link_or_by_its_name(string path, string links, string json, string read)
    {
        await using var server = new FakeApi { Answer = seen => (seen.Method == "POST" ? 201 : 200, json) };

        await server.RunAsync(FakeApi.Import($$"""
            paths:
              {{path}}: { post: { responses: { '201': { description: x, links: {{links}} } } } }
              /users/{userId}: { get: { operationId: read } }
            """));

        Assert.Equal([read], server.Requests.Where(seen => seen.Method == "GET").Select(seen => seen.Path).Distinct());
    }

    [Fact]
    public async Task An_example_never_names_a_new_thing_or_one_to_change()
    {
        await using var server = new FakeApi { Answer = _ => (200, "") };

        await server.RunAsync(FakeApi.Import("""
            paths:
              /users:
                post: &write
                  requestBody:
                    content:
                      application/json:
                        example: { id: 1, username: admin, role: guest }
                        schema: { properties: { id: { type: integer }, username: { type: string } } }
                put: *write
              /users/{username}:
                delete: { parameters: [{ name: username, in: path, example: admin }] }
            """));

        var made = server.Requests.Where(seen => seen.Method == "POST").Select(seen => $"{seen.Json["username"]}");
        var changed = server.Requests.Where(seen => seen.Method == "PUT").ToList();
        Assert.Equal(
            made.Distinct().Order(),
            server.Requests.Where(seen => seen.Method == "DELETE").Select(seen => seen.Path[7..]).Order());
        Assert.NotEmpty(changed);
        Assert.All(changed, seen => Assert.Matches("""^{"username":"\w+\d","role":"guest"}$""", seen.Body));
        Assert.DoesNotContain(server.Requests, seen => seen.Body.Contains("admin") || seen.Body.Contains("\"id\""));
    }

    [Fact]
    public async Task An_api_key_is_sent_where_its_scheme_says_and_is_never_shown()
    {
        const string secured = """
            security: [{ oauth: [read] }, { key: [] }]
            paths: { /me: { get: {} } }
            components:
              securitySchemes:
                key: { type: apiKey, in: query, name: code }
                oauth: { type: oauth2, flows: { clientCredentials: { tokenUrl: /token, scopes: {} } } }
            """;
        await using var server = new FakeApi { Answer = _ => (500, "") };

        var keyed = FakeApi.Import(secured, new() { Value = new Hashtable { ["code"] = "open sesame" } });
        var result = await server.RunAsync(keyed, 1, 1);

        Assert.Null(keyed.Warning);
        Assert.Equal("?code=open%20sesame", server.Requests.Single().Query);
        Assert.Contains("GET /me?code=*** gave", result.Errors.Single().Message);
        Assert.Contains(
            "-TokenUri '/token' -ClientId $id -ClientSecret $secret -Scope 'read'", FakeApi.Import(secured).Warning);
    }
}
