using BotArmy.Formats.Har.Reading;
using BotArmy.Formats.Written.Common;
using BotArmy.Protocols.Http.Messages;

namespace BotArmy.Formats.Written.Postman;

/// <summary>Reads one request of a collection: its address, headers, login and body.</summary>
internal sealed class PostmanRequest(string place, FileVariables variables, Losses losses)
{
    /// <param name="auth">Its own, or the one that it inherits.</param>
    /// <param name="keepsBody">Whether even a GET sends its body.</param>
    public WrittenRequest Read(LooseJson json, LooseJson auth, bool keepsBody)
    {
        var method = json["method"].Text.Trim() is { Length: > 0 } given ? given.ToUpperInvariant() : "GET";
        var request = new WrittenRequest(place, method, UrlOf(json.IsText ? json : json["url"]));
        var lines =
            json["header"].Text.Split('\n').Select(line => Fill(line).Split(':', 2, StringSplitOptions.TrimEntries));
        request.Headers.AddRange(
            from header in Pairs(json["header"])
                .Concat(lines.Where(pair => pair.Length == 2).Select(pair => (pair[0], pair[1])))
            where header.Item1 != ""
            select new Header(header.Item1, header.Item2));
        if (!json["body"]["disabled"].IsTrue
            && (keepsBody || method is not ("GET" or "HEAD" or "COPY" or "PURGE" or "UNLOCK")))
        {
            AddBody(request, json["body"]);
        }

        return LogIn(request, auth["type"].Text, auth[auth["type"].Text]);
    }

    private static IEnumerable<LooseJson> Enabled(LooseJson list) => list.Items.Where(item => !item["disabled"].IsTrue);

    private static string Joined(LooseJson parts, char between) =>
        parts.IsText ? parts.Text : string.Join(between, parts.Items.Select(part => part.Text));

    private static string InQuery(string text) => text.Replace("#", "%23").Replace("&", "%26");

    private string Fill(string text) => variables.Fill(place, text);

    private IEnumerable<(string Key, string Value)> Pairs(LooseJson list) =>
        Enabled(list).Select(item => (Fill(item["key"].Text), Fill(item["value"].Literal)));

    private string UrlOf(LooseJson url)
    {
        if (Joined(url["host"], '.') == "")
        {
            return Fill(url.IsText ? url.Text : url["raw"].Text);
        }

        var given = url["variable"].Items.ToLookup(each => $":{each["key"].Text}", each => each["value"].Literal);
        var path = Joined(url["path"], '/').TrimStart('/').Split('/').Select(segment => segment is [':', .. var name]
            ? given[segment].FirstOrDefault(value => value != "", $"{{{{{name}}}}}")
            : segment);
        var query = Enabled(url["query"]).Select(
            each => InQuery(Fill(each["key"].Text))
                + (each["value"].IsText ? $"={InQuery(Fill(each["value"].Text))}" : ""));
        var server = Fill((url["protocol"].Text is { Length: > 0 } scheme ? $"{scheme}://" : "")
            + Joined(url["host"], '.') + (url["port"].Text is { Length: > 0 } port ? $":{port}" : ""));
        return (Fill(string.Join('/', path)) is { Length: > 0 } rest ? $"{server.TrimEnd('/')}/{rest}" : server)
            + (query.Any() ? $"?{string.Join('&', query)}" : "");
    }

    private void AddBody(WrittenRequest request, LooseJson body)
    {
        var content = body[body["mode"].Text];
        switch (body["mode"].Text)
        {
            case "raw" when content.Text != "":
                request.Text = Fill(content.Text);
                request.AddUnlessGiven("Content-Type", body["options"]["raw"]["language"].Text switch
                {
                    ("json" or "xml" or "javascript") and var language => $"application/{language}",
                    "html" => "text/html",
                    _ => "text/plain",
                });
                break;
            case "urlencoded" when Pairs(content).ToList() is [_, ..] fields:
                request.Text = string.Join(
                    '&', fields.Select(each => $"{Uri.EscapeDataString(each.Key)}={Uri.EscapeDataString(each.Value)}"));
                request.AddUnlessGiven("Content-Type", "application/x-www-form-urlencoded");
                break;
            case "formdata":
                Enabled(content).ToList().ForEach(part => AddPart(request, part));
                break;
            case "file":
                request.Bytes = content["content"].IsText
                    ? Encoding.UTF8.GetBytes(content["content"].Text)
                    : losses.ReadFile(place, Fill(content["src"].Text));
                break;
            case "graphql":
                request.Text = GraphBody.Of(Fill(content["query"].Text), Fill(content["variables"].Literal));
                request.AddUnlessGiven("Content-Type", "application/json");
                break;
        }
    }

    private void AddPart(WrittenRequest request, LooseJson part)
    {
        var name = Fill(part["key"].Text);
        var type = part["contentType"].Text;
        if (part["type"].Text != "file")
        {
            request.Parts.Add(new(name, Fill(part["value"].Literal), null, type));
            return;
        }

        foreach (var file in part["src"].Items.DefaultIfEmpty(part["src"]).Select(each => Fill(each.Text)))
        {
            if (losses.ReadFile(place, file) is { } content)
            {
                request.AddFile(name, Path.GetFileName(file), type, content);
            }
        }
    }

    /// <param name="settings">A list of keys and values in version 2.1, and a table in 2.0.</param>
    private WrittenRequest LogIn(WrittenRequest request, string type, LooseJson settings)
    {
        string Setting(string key) =>
            Fill(settings.Items.Where(each => each["key"].Text == key).Select(each => each["value"])
                .FirstOrDefault(settings[key]).Literal);

        void Replace(string header, string value)
        {
            request.Headers.RemoveAll(each => each.Is(header));
            request.Headers.Add(new(header, value));
        }

        switch (type)
        {
            case "bearer":
                Replace("Authorization", $"Bearer {Setting("token")}");
                break;
            case "basic":
                Replace("Authorization", WrittenRequest.Basic($"{Setting("username")}:{Setting("password")}"));
                break;
            case "apikey":
                // Its name need not say that it is a secret.
                var key = Setting("value") is var value && RunValues.AreIn(value) ? value : Fill("{{api key}}");
                if (Setting("in") == "query")
                {
                    return request with
                    {
                        Url =
                        $"{request.Url}{(request.Url.Contains('?') ? '&' : '?')}{Setting("key")}={key}"
                    };
                }

                Replace(Setting("key"), key);
                break;
            case not ("" or "noauth"):
                losses.Add(place, $"the authorization '{type}'. For OAuth 2, Digest and NTLM, give the run a -Login");
                break;
        }

        return request;
    }
}
