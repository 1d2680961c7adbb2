namespace BotArmy.Formats.Tests.OpenApi;

public class CheckTests
{
    private const string Notes = """
        paths:
          /notes:
            post: { responses: { '201': { description: x }, '400': { description: x } } }
          /notes/{id}:
            get:
              responses:
                '404': { description: x }
                '200':
                  description: x
                  content: { application/json: { schema: { $ref: '#/components/schemas/Note' } } }
            delete: { responses: { '202': { description: x }, '204': { description: x }, '409': { description: x } } }
        components:
          schemas:
            Note:
              type: object
              required: [id, secret]
              additionalProperties: false
              properties:
                id: { type: integer, minimum: 1 }
                secret: { type: string, writeOnly: true }
                state: { type: string, nullable: true, enum: [open, shut] }
                at: { type: string, format: date-time }
                tags: { type: array, maxItems: 2, items: { type: string, pattern: '^#' } }
                next: { nullable: true, allOf: [{ $ref: '#/components/schemas/Note' }] }
                size: { oneOf: [{ type: integer, minimum: 0 }, { type: object }] }
        """;

    [Theory]
    [InlineData("POST", 503, "", BotApiCheck.ServerError, "HTTP 503 Service Unavailable. Request: POST /notes gave")]
    [InlineData("POST", 418, "", BotApiCheck.Status, "which the document does not allow: it has 201, 400")]
    [InlineData("POST", 201, "{\"id\":7}", BotApiCheck.Created, "read: HTTP 404 Not Found. Request: GET /notes/7")]
    [InlineData("DELETE", 204, "", BotApiCheck.Deleted, "What was deleted can still be read")]
    [InlineData("GET", 200, "{}", BotApiCheck.Body, "$ lacks 'id'")]
    public async Task A_bot_dies_of_a_bug_unless_its_check_is_skipped(
        string method, int status, string json, BotApiCheck check, string cause)
    {
        await using var server = new FakeApi { Answer = seen => seen.Method == method ? (status, json) : null };
        BotApiCheck[] skipped = method == "GET" ? [check, BotApiCheck.Deleted] : [check];

        var died = await server.RunAsync(FakeApi.Import(Notes));
        var lived = await server.RunAsync(FakeApi.Import(Notes, new() { SkipCheck = skipped }));

        Assert.False(died.Passed);
        Assert.Contains(cause, Assert.Single(died.Errors).Message);
        Assert.Equal(BtOutcome.Error, died.Errors[0].Outcome);
        Assert.DoesNotContain(
            lived.Errors, error => error.Outcome == BtOutcome.Error && error.Step == died.Errors[0].Step);
    }

    [Theory]
    [InlineData("""{"id":1,"next":null,"size":{},"state":null,"at":"2026-01-02T03:04:05.1234567","tags":["#a"]}""", null)]
    [InlineData("""{"id":1.0,"next":{"id":2,"state":"open"}}""", null)]
    [InlineData("""{"id":"1"}""", "$.id is a string, not an integer")]
    [InlineData("""{"id":1.5}""", "$.id is a number, not an integer")]
    [InlineData("""{"id":0}""", "$.id is under 1")]
    [InlineData("""{"id":1,"at":null}""", "$.at is null, not a string")]
    [InlineData("""{"id":1,"at":"today"}""", "$.at is no date-time")]
    [InlineData("""{"id":1,"state":"Open"}""", "$.state is none of open, shut")]
    [InlineData("""{"id":1,"tags":["#a","b"]}""", "$.tags[*] does not match ^#")]
    [InlineData("""{"id":1,"tags":["#","#","#"]}""", "$.tags has over 2 items")]
    [InlineData("""{"id":1,"next":{"id":2,"next":{}}}""", "$.next.next lacks 'id'")]
    [InlineData("""{"id":1,"size":"big"}""", "$.size fits none of its 2 schemas")]
    [InlineData("""{"id":1,"hash":"x"}""", "$ has 'hash', which the document does not allow")]
    [InlineData("""{"id":1""", "it is not JSON")]
    [InlineData("", "it is empty, not application/json")]
    public async Task A_body_is_held_against_its_schema(string json, string? fault)
    {
        await using var server = new FakeApi { Answer = seen => seen.Method == "GET" ? (200, json) : null };

        var result = await server.RunAsync(FakeApi.Import(Notes, new() { SkipCheck = [BotApiCheck.Deleted] }), 1, 1);

        Assert.Equal(fault, result.Errors.SingleOrDefault()?.Message.Split("says: ")[1].Split(". Request")[0]);
    }

    [Theory]
    [InlineData("POST", 400, "", false)]
    [InlineData("POST", 201, "{}", false)]
    [InlineData("DELETE", 409, "", true)]
    [InlineData("DELETE", 202, "", true)]
    public async Task An_allowed_answer_kills_no_bot_but_a_run_that_creates_nothing_fails(
        string method, int status, string json, bool passes)
    {
        await using var server = new FakeApi { Answer = seen => seen.Method == method ? (status, json) : null };

        var result = await server.RunAsync(FakeApi.Import(Notes));

        Assert.Equal(passes, result.Passed);
        Assert.DoesNotContain(result.Errors, error => error.Outcome == BtOutcome.Error);
    }
}
