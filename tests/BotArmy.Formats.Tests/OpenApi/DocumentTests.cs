using System.Net;
using System.Net.Sockets;
using System.Text;
using BotArmy.Formats.OpenApi;
using BotArmy.Plugins;
using BotArmy.Tests;

namespace BotArmy.Formats.Tests.OpenApi;

public sealed class DocumentTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task References_to_files_are_followed_and_those_to_servers_never()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        Write("note.yaml", "required: [a]\nproperties: { a: { const: é }, more: { $ref: '#' } }", Encoding.Unicode);
        Write("paths.json", """
            {"notes": {"post": {"parameters": [{"name": "b", "in": "body", "schema": {"$ref": "note.yaml"}}]}}}
            """);
        var import = Import($$"""
            swagger: 2.0
            paths:
              /notes: { $ref: './paths.json#/notes' }
              /far: { $ref: 'http://{{listener.LocalEndpoint}}/far.json' }
              /share: { $ref: '//127.0.0.1/share/a.json' }
              /lost: { $ref: 'lost.json' }
              /loop: { $ref: '#/paths/~1loop' }
            """);
        await using var server = new FakeApi();
        await server.RunAsync(import);

        Assert.False(listener.Pending());
        Assert.Equal(4, import.Warning.Split('\n').Length);
        Assert.Contains("at $.paths['/far']: the reference to 'http://127.0.0.1", import.Warning);
        Assert.Contains(server.Requests, seen => seen.Body == """{"a":"é","more":{"a":"é"}}""");
    }

    [Fact]
    public async Task A_version_2_document_that_names_no_media_type_has_its_json_checked()
    {
        await using var server = new FakeApi { Answer = _ => (200, "[]") };

        var result = await server.RunAsync(Import("""
            swagger: '2.0'
            basePath: /v2
            paths: { /a: { get: { responses: { 200: { description: x, schema: { type: object } } } } } }
            """));

        Assert.Contains("$ is an array, not an object. Request: GET /v2/a", Assert.Single(result.Errors).Message);
    }

    [Theory]
    [InlineData("", "is empty")]
    [InlineData("{\n\"openapi\": \"3.0.0\",\n\"paths\": {", "is not JSON, or is cut short: at line 3")]
    [InlineData("openapi: 3.0.0\npaths:\n  /a: [\n  b: }", "is not YAML, or is cut short: at line")]
    [InlineData("name: shop", "is no OpenAPI document")]
    [InlineData("openapi: 9.0.0", "cannot be read as OpenAPI")]
    [InlineData("openapi: 3.0.0\npaths: {}", "has no operation")]
    [InlineData("openapi: 3.0.0\npaths: &a { /a: *a }", "api.yaml")]
    public void A_bad_document_is_refused_with_its_name(string text, string cause)
    {
        var fault = Assert.Throws<BotArmyException>(() => Import(text));

        Assert.Equal(ErrorId.InvalidFile, fault.Id);
        Assert.Contains(cause, fault.Message);
        Assert.Contains("api.yaml", fault.Message);
    }

    private OpenApiImport Import(string text) => OpenApiImport.FromFile(Write("api.yaml", text), new(), Assert.Fail);

    private string Write(string name, string text, Encoding encoding = null)
    {
        var path = folder.PathOf(name);
        File.WriteAllText(path, text, encoding ?? Encoding.UTF8);
        return path;
    }
}
