using BotArmy.Formats.Har.Reading;
using BotArmy.Formats.Written.Common;

namespace BotArmy.Formats.Written.Postman;

/// <summary>Reads a Postman collection of version 2.0 or 2.1, in the order in which its runner would send it.</summary>
internal sealed class PostmanReader
{
    private static readonly Dictionary<string, string> BuiltIns = (
        "guid=guid randomUUID=guid timestamp=timestamp isoTimestamp=isoTimestamp randomInt=randomInt "
        + "randomEmail=fake.email randomExampleEmail=fake.email randomFirstName=fake.firstName "
        + "randomLastName=fake.lastName randomFullName=fake.name randomUserName=fake.userName "
        + "randomPhoneNumber=fake.phone randomStreetAddress=fake.street randomCity=fake.city "
        + "randomCountry=fake.country randomCompanyName=fake.company randomWord=fake.word randomLoremWord=fake.word "
        + "randomLoremSentence=fake.sentence randomLoremParagraph=fake.paragraph")
        .Split(' ').Select(pair => pair.Split('=')).ToDictionary(pair => $"${pair[0]}", pair => $"${pair[1]}");

    private readonly RunValues values;
    private readonly Losses losses;
    private readonly FileVariables variables;
    private readonly List<WrittenRequest> requests = [];

    public PostmanReader(RunValues values, Losses losses)
    {
        this.values = values;
        this.losses = losses;
        variables = new FileVariables(values, FindBuiltIn);
    }

    /// <param name="environment">Its values overrule those of the collection.</param>
    public List<WrittenRequest> Read(LooseJson collection, LooseJson environment)
    {
        foreach (var each in collection["variable"].Items.Concat(environment["values"].Items))
        {
            if (!each["disabled"].IsTrue && each["enabled"].Literal != "false")
            {
                variables.Set(each["key"].Text, each["value"].Literal, isSecret: each["type"].Text == "secret");
            }
        }

        ReadItem([collection]);
        return requests;
    }

    private static string NameOf(IEnumerable<LooseJson> path) =>
        string.Join(" / ", path.Skip(1).Select(each => each["name"].Text));

    private static string PlaceOf(LooseJson[] path) => path.Length == 1 ? "the collection" : $"'{NameOf(path)}'";

    private static IEnumerable<string> Scripts(LooseJson item, string kind) =>
        from each in item["event"].Items
        where each["listen"].Text == kind && !each["disabled"].IsTrue
        let code = each["script"]["exec"]
        let text = code.IsText ? code.Text : string.Join('\n', code.Items.Select(line => line.Text))
        where !string.IsNullOrWhiteSpace(text)
        select text.ReplaceLineEndings("\n");

    private string? FindBuiltIn(string place, string name)
    {
        if (name[0] == '$' && !BuiltIns.ContainsKey(name))
        {
            losses.Add(place, $"{{{{{name}}}}}, which is an input instead");
        }

        return BuiltIns.TryGetValue(name, out var ours) ? values.BuiltIn(ours) : null;
    }

    /// <param name="path">The collection, the folders, and the item itself.</param>
    private void ReadItem(LooseJson[] path)
    {
        var item = path[^1];
        if (Scripts(item, "prerequest").Any())
        {
            losses.Add(PlaceOf(path), "its pre-request script");
        }

        foreach (var (setting, _) in item["protocolProfileBehavior"].Members.Where(
            each => each.Name != "disableBodyPruning"))
        {
            losses.Add(PlaceOf(path), $"the setting {setting}");
        }

        if (item["request"].IsText || item["request"].Members.Any())
        {
            ReadRequest(path);
        }

        foreach (var child in item["item"].Items)
        {
            ReadItem([.. path, child]);
        }
    }

    private void ReadRequest(LooseJson[] path)
    {
        var item = path[^1];
        var auth = path.Append(item["request"]).Select(each => each["auth"])
            .LastOrDefault(each => each["type"].Text is not ("" or "inherit"));
        var keepsBody = path.Any(each => each["protocolProfileBehavior"]["disableBodyPruning"].IsTrue);
        var request = new PostmanRequest(PlaceOf(path), variables, losses).Read(item["request"], auth, keepsBody) with
        {
            Name = item["name"].Text is { Length: > 0 } name ? name : null,
            Folder = path.Length > 2 ? NameOf(path[..^1]) : null,
        };
        var tests = new PostmanTests(
            request, losses, (name, source) => variables.Set(name, values.Extracted(name, requests.Count, source)));
        for (var depth = 1; depth <= path.Length; depth++)
        {
            Scripts(path[depth - 1], "test").ToList().ForEach(script => tests.Read(PlaceOf(path[..depth]), script));
        }

        requests.Add(request);
    }
}
