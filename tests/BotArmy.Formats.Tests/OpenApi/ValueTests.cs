using System.Text.RegularExpressions;

namespace BotArmy.Formats.Tests.OpenApi;

public class ValueTests
{
    private const string Schemas = """
        components:
          schemas:
            Node: { required: [n], properties: { n: { const: 1 }, next: { $ref: '#/components/schemas/Node' } } }
            Loop: { required: [next], properties: { next: { $ref: '#/components/schemas/Loop' } } }
            Pet:
              oneOf: [{ $ref: '#/components/schemas/Cat' }, { $ref: '#/components/schemas/Dog' }]
              discriminator: { propertyName: kind, mapping: { cat: '#/components/schemas/Cat' } }
            Cat: { allOf: [{ $ref: '#/components/schemas/Pet' }, { required: [a], properties: { a: { const: 1 } } }] }
            Dog: { allOf: [{ $ref: '#/components/schemas/Pet' }, { required: [b], properties: { b: { const: 2 } } }] }
        """;

    [Theory]
    [InlineData("{ type: integer, exclusiveMinimum: 3, maximum: 6 }", "[456]", 3)]
    [InlineData("{ type: integer, maximum: -5, multipleOf: 5 }", @"-\d*[05]", 5)]
    [InlineData("{ type: integer, minimum: -2147483648, maximum: 2147483647 }", @"-?\d{1,10}", 10)]
    [InlineData("{ type: number, minimum: 0.1, maximum: 0.3, multipleOf: 0.1 }", @"0\.[123]", 3)]
    [InlineData("{ type: number, exclusiveMinimum: 0, exclusiveMaximum: 0.001 }", @"0\.000\d+", 1)]
    [InlineData("{ type: [string, 'null'], minLength: 2, maxLength: 3 }", @"""\w{2,3}""", 20)]
    [InlineData("{ type: string, format: uuid }", @"""[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}""", 20)]
    [InlineData("{ type: string, format: date-time }", @"""20\d\d-\d\d-\d\dT[\d:]{8}Z""", 20)]
    [InlineData("{ type: string, format: email }", @"""\w+@example\.com""", 20)]
    [InlineData(@"{ type: string, pattern: '^(AB|c)\d{3}-[x-z]+$', maxLength: 8 }", @"""(AB|c)\d{3}-[x-z]{1,3}""", 20)]
    [InlineData(@"{ type: string, pattern: '^(?=.*\d)(?=.*[A-Z]).{8,}$' }", @"""(?=.*\d)(?=.*[A-Z]).{8,}""", 20)]
    [InlineData("{ enum: [a, 2, null] }", @"""a""|2", 2)]
    [InlineData("{ type: string, examples: ['{{Id}}', b] }", @"""{{Id}}""|""b""", 2)]
    [InlineData("{ allOf: [{ type: integer, minimum: 7 }, { maximum: 8 }] }", "[78]", 2)]
    [InlineData("{ items: { enum: [1, 2] }, minItems: 2, uniqueItems: true }", @"\[(1,2|2,1)\]", 2)]
    [InlineData("{ required: [a, b], properties: { a: { readOnly: true }, b: { const: true } } }", @"{""b"":true}", 1)]
    [InlineData("{ $ref: '#/components/schemas/Node' }", @"({""n"":1,""next"":){0,3}{""n"":1}+", 3)]
    [InlineData("{ properties: { loop: { $ref: '#/components/schemas/Loop' } } }", "{}", 1)]
    [InlineData("{ $ref: '#/components/schemas/Pet' }", @"{""kind"":(""cat"",""a"":1|""Dog"",""b"":2)}", 2)]
    public async Task A_body_fits_its_schema_and_varies(string schema, string pattern, int leastKinds)
    {
        var bodies = (await SendAsync($"requestBody: {{ content: {{ application/json: {{ schema: {schema} }} }} }}"))
            .Select(seen => seen.Body).Distinct().ToList();

        Assert.All(bodies, body => Assert.Matches(new Regex($"^({pattern})$"), body));
        Assert.InRange(bodies.Count, leastKinds, int.MaxValue);
    }

    [Theory]
    [InlineData("example: [a b, c]", "?v=a%20b&v=c")]
    [InlineData("example: [a, b], explode: false", "?v=a,b")]
    [InlineData("example: [a, b], explode: false, style: pipeDelimited", "?v=a%7Cb")]
    [InlineData("example: { x: 1, y: true }", "?x=1&y=true")]
    [InlineData("example: { x: 1 }, style: deepObject", "?v%5Bx%5D=1")]
    [InlineData("content: { application/json: { schema: { const: { x: 1 } } } }", "?v=%7B%22x%22%3A1%7D")]
    public async Task A_parameter_is_written_in_its_style(string details, string query) => Assert.Equal(
        [query],
        (await SendAsync($"parameters: [{{ name: v, in: query, required: true, {details} }}]"))
            .Select(seen => seen.Query).Distinct());

    [Theory]
    [InlineData("application/x-www-form-urlencoded", "{ example: { a: 'x&y', b: [1, 2] } }", "^a=x%26y&b=1&b=2$")]
    [InlineData("multipart/form-data", "{ required: [f], properties: { f: { format: binary } } }", "filename=")]
    [InlineData("application/xml", "{ type: object, example: '<a>1</a>' }", "^<a>1</a>$")]
    public async Task Other_kinds_of_body_are_sent_as_such(string type, string schema, string pattern)
    {
        var seen = (await SendAsync($"requestBody: {{ content: {{ {type}: {{ schema: {schema} }} }} }}"))[0];

        Assert.StartsWith(type, seen.Headers["Content-Type"]);
        Assert.Matches(pattern, seen.Body);
    }

    [Fact]
    public async Task The_seed_and_the_bot_fix_the_values()
    {
        const string body = "requestBody: { content: { application/json: { schema: { type: string } } } }";

        var first = (await SendAsync(body)).Select(seen => seen.Body).Order().ToList();

        Assert.Equal(first, (await SendAsync(body)).Select(seen => seen.Body).Order());
        Assert.Distinct(first);
    }

    private static async Task<List<FakeApi.Seen>> SendAsync(string operation)
    {
        await using var server = new FakeApi();
        var import = FakeApi.Import($"paths: {{ /search: {{ post: {{ {operation} }} }} }}\n{Schemas}", null, "3.1.0");
        Assert.Empty((await server.RunAsync(import, bots: 4, passes: 1)).Errors);
        return [.. server.Requests];
    }
}
