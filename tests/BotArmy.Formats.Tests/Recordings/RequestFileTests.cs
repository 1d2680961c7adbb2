using System.Text.Json;
using BotArmy.Formats.Written;
using BotArmy.Formats.Written.Curl;
using BotArmy.Plugins;

namespace BotArmy.Formats.Tests.Recordings;

/// <summary>What the real tools cannot show. RequestFiles.Tests.ps1 holds the requests against theirs.</summary>
public sealed class RequestFileTests : IDisposable
{
    private readonly string folder = Directory.CreateTempSubdirectory().FullName;
    private readonly List<string> warnings = [];

    private RequestFiles Importer => new(asScript: true, warnings.Add);

    [Theory]
    [InlineData(
        "curl ^\"http://a/?b=1^&c=^%^41^\" ^\r\n  --data-raw ^\"^{^\\^\"a^\\^\":^\\^\"x^\\^\\y^\n\n^^ z^\\^\"^}^\"",
        "curl|http://a/?b=1&c=%41|--data-raw|{\"a\":\"x\\y\n^ z\"}")]
    [InlineData("curl \"http://a/?b&c\" ^\n  -d \"{\"\"a\"\":\\\"^\\\"}\"", "curl|http://a/?b&c|-d|{\"a\":\"^\"}")]
    [InlineData("curl.exe ^\"http://a^\" &\ncurl.exe ^\"http://b^\"", "curl.exe|http://a\ncurl.exe|http://b")]
    [InlineData("curl 'a'\\''b'\"c\\\"\\d\"$'\\x41\\041\\n' \\\r\n x#y # z", "curl|a'bc\"\\dA!\n|x#y")]
    public void Words_are_split_as_their_shell_would(string text, string expected) => Assert.Equal(
        expected,
        string.Join('\n',
            ShellWords.Split(text, (_, found) => Assert.Fail(found)).Select(each => string.Join('|', each.Words))));

    [Fact]
    public void What_curl_would_do_beyond_a_request_is_listed()
    {
        Importer.FromCurl("curl -k --ntlm -u a:b http://a/$ID --wat x\ncurl http://b -d @none | jq .", folder);

        Assert.Equal(
            [
                "line 1: the shell's $ID, which stays as text",
                    "line 1: the option --insecure. Give the run -SkipCertificateCheck",
                "line 1: the option --ntlm. Give the run a -Login", "line 1: the option --wat",
                "line 1: further addresses, or the value of an option that is not known",
                "line 2: the file 'none', which cannot be read here", "line 2: a command other than curl",
            ],
            Losses());
        Assert.EndsWith("whatever the -BaseUri: b.", warnings[0]);
    }

    [Theory]
    [InlineData(
        "@Shop_HostAddress = http://localhost:5000\n\nGET {{Shop_HostAddress}}/a/\n\n###\n", "New-BtRequest /a/\n")]
    [InlineData("https://a/b?n={{$randomInt 1 7}}&g={{$guid}}", "'/b?n={{$randomInt 1 6}}&g={{$guid}}'")]
    [InlineData("GET /b HTTP/1.1\nHost: a:81", "to a:81.")]
    [InlineData("GET https://{{host}}/b/{{user}}", "'/b/{{User}}'")]
    [InlineData(
        "@v = 1\nGET http://a/{{v}}\n###\n@v = 2\nGET http://a/{{v}}", "New-BtRequest /1\n    New-BtRequest /2")]
    [InlineData("@token = abc\nGET http://a\nX-A: {{token}}", "'X-A' = '{{Token}}'")]
    [InlineData("# @name a\nPOST http://a\n###\nGET {{a.response.headers.Location}}", "New-BtRequest '{{ALocation}}'")]
    [InlineData("# @name a\nGET http://a\n###\nGET http://a/{{a.response.body.$.next-page}}", "'$[''next-page'']'")]
    [InlineData("POST http://a\nContent-Type: text/plain\n\n{{!}} {{ }}\n\n# Next\n###", "-Body '{{!}}!}} {{!}} }}'\n")]
    [InlineData("POST http://a\nX-Request-Type: GraphQL\n\n{ a }\n\n{\"b\":1}",
        "'{\"query\":\"{ a }\",\"variables\":{\"b\":1}}'")]
    public void An_http_file_becomes_the_script(string text, string expected)
    {
        Assert.Contains(expected, Http(text));
        Assert.Equal(Http(text), Http($"\uFEFF{text.Replace("\n", "\r\n")}"));
    }

    [Fact]
    public void Environments_come_from_above_and_their_private_values_stay_out()
    {
        Save("http-client.env.json",
            """{ "$shared": { "v": "1", "w": "2" }, "dev": { "v": "3", "k": { "provider": "a" } }, }""");
        Save("http-client.private.env.json", """{ "dev": { "p": "hidden" } } // mine""");
        var path = Save("api/a.http", "GET http://a/{{v}}/{{w}}/{{k}}/{{p}}");

        Assert.Contains("'/3/2/{{K}}/{{P}}'", (string)Importer.FromHttpFile(path, "dev"));
        Assert.Contains("dev. Choose one with -Environment", (string)Importer.FromHttpFile(path, null) + warnings[^1]);
        Assert.EndsWith(
            "Choose one of dev.", Assert.Throws<BotArmyException>(() => Importer.FromHttpFile(path, "x")).Message);
    }

    [Theory]
    [InlineData("@a = {{b}}\n@b = {{a}}\nGET http://a/{{a}}", "At line 3, {{a}} is defined by itself.")]
    [InlineData("\nGET ftp://a", "The request at line 2 has no HTTP address.")]
    public void A_file_that_cannot_be_sent_is_refused_with_the_place(string text, string message) =>
        Assert.Equal(message, Assert.Throws<BotArmyException>(() => Http(text)).Message);

    [Theory]
    [InlineData("G T", "a", "'G ' cannot start a method")]
    [InlineData(" GET ", "a b", "'a ' cannot start a header name")]
    public void A_request_that_HTTP_cannot_carry_is_refused_with_the_place(string method, string key, string cause)
    {
        var request = new { method, url = "http://a", header = new[] { new { key, value = "1" } } };
        var collection = new { item = new[] { new { name = "Buy", request } } };
        Assert.Matches($"Buy.*{cause}", Assert.Throws<BotArmyException>(() => Postman(collection)).Message);
    }

    [Theory]
    [InlineData(
        "pm.test('a', () => { pm.expect(pm.response.code).to.be.oneOf([200, 204]) })", "-ExpectStatus 200, 204", null)]
    [InlineData("tests['ok'] = responseCode.code === 404;", "-ExpectStatus 404", null)]
    [InlineData("var a = JSON.parse(responseBody)\npostman.setGlobalVariable('id', a['b c'][0])",
        "ItemId = '$[''b c''][0]'", null)]
    [InlineData("pm.expect(pm.response.json().n).to.equal(3); pm.expect(pm.response.text()).to.include('a;//b')",
        "-ExpectText 'a;//b' -ExpectJson @{ '$.n' = 3 }", null)]
    [InlineData("// a\npm.expect(pm.response.json().a.length).to.eql(1)", "New-BtRequest / -Name A", "line 2")]
    [InlineData("if (a) {\npm.response.to.have.status(404)\n}", "New-BtRequest / -Name A", "line 2")]
    public void Common_tests_are_carried_over_and_the_rest_are_listed(string script, string expected, string? lost)
    {
        var item = new
        {
            name = "A",
            request = "http://a",
            @event =
            new[] { new { listen = "test", script = new { exec = script } } }
        };

        Assert.Contains(expected, Postman(new { item = new[] { item } }));
        Assert.Equal(
            lost is null ? null : $"'A': {lost} of its test script", warnings.Count == 0 ? null : Losses()[^1]);
    }

    [Fact]
    public void Version_2_0_is_read_and_namesakes_are_told_apart_by_their_folders()
    {
        var request =
            new { name = "Read", request = new { url = "{{base}}/a?n={{$randomCity}}", header = "X-A: 1\nX-B: 2" } };
        var script = Postman(new
        {
            collection = new
            {
                auth = new { type = "bearer", bearer = new { token = "abc" } },
                item = new[] { new { name = "A", item = new[] { request } },
                    new { name = "B", item = new[] { request } } },
            },
        });

        Assert.Contains("'/a?n={{$fake.city}}' -Headers $headers -Name 'B / Read'", script);
        Assert.Contains("Authorization = 'Bearer {{BearerToken}}'", script);
    }

    [Fact]
    public void No_text_breaks_an_import_other_than_with_a_clear_error()
    {
        string[] pieces =
        [
            "{{", "}}", "a", "$guid", "'", "\"", "\\", "^", "\n", " ", "###", "@a=", "GET http://a/", "curl http://a ",
                "-H ", "-F ",
            "-d ", ":", "=", "&", "< ", "%", "?", "Content-Type: multipart/form-data", "--b", "$'", ";", "@",
        ];
        for (var seed = 0; seed < 1500; seed++)
        {
            var text = (seed % 2 == 0 ? "curl http://a " : "POST http://a/")
                + string.Concat(new Random(seed).GetItems(pieces, 9));
            var fault = Record.Exception(() => seed % 2 == 0 ? Importer.FromCurl(text, folder) : Http(text));
            Assert.True(fault is null or BotArmyException, $"{text}\n{fault}");
        }
    }

    public void Dispose() => Directory.Delete(folder, recursive: true);

    private string[] Losses() =>
        [.. Assert.Single(warnings).Split(Environment.NewLine)
            .Where(line => line.StartsWith("Not", StringComparison.Ordinal))
            .Select(line => line["Not carried over, at ".Length..^1])];

    private string Http(string text) =>
        ((string)Importer.FromHttpFile(Save("a.http", text), null)).ReplaceLineEndings("\n");

    private string Postman(object collection) =>
        (string)Importer.FromPostman(Save("a.json", JsonSerializer.Serialize(collection)), null);

    private string Save(string name, string text)
    {
        var path = Path.Combine(folder, name);
        Directory.CreateDirectory(Path.GetDirectoryName(path));
        File.WriteAllText(path, text);
        return path;
    }
}
