using BotArmy.Formats.Har.Reading;
using BotArmy.Formats.Har.Scenarios;
using BotArmy.Formats.Text;
using BotArmy.Formats.Written.Common;
using BotArmy.Formats.Written.Curl;
using BotArmy.Formats.Written.HttpFiles;
using BotArmy.Formats.Written.Postman;

namespace BotArmy.Formats.Written;

/// <summary>
/// Imports requests that someone wrote for another tool. Each method gives a tree, or the text of a script.
/// </summary>
/// <param name="warn">Gets one warning with all that was not carried over, and one for a doubtful encoding.</param>
public sealed class RequestFiles(bool asScript, Action<string> warn)
{
    private readonly RunValues values = new();

    public object FromHttpFile(string path, string? environment)
    {
        var folder = Path.GetDirectoryName(path)!;
        var losses = new Losses(folder);
        var reader = new HttpFileReader(values, losses);
        var text = TextFile.ReadAllText(path, warn);
        var environments = HttpEnvironments.Load(folder, environment, reader.Variables, warn);
        var requests = reader.Read(text);
        if (requests.Count == 0 && losses.Lines.Any())
        {
            throw new BotArmyException(
                ErrorId.InvalidFile, $"'{path}' has no request. One begins with a line such as GET https://host/path.");
        }

        if (environment is null && environments.Count > 0)
        {
            losses.Add("the environments", $"{string.Join(", ", environments)}. Choose one with -Environment");
        }

        return Finish(Path.GetFileNameWithoutExtension(path), requests, losses);
    }

    public object FromPostman(string path, string? environmentPath)
    {
        var collection = Read(path, "collection", "item", "a Postman collection of version 2.0 or 2.1");
        var environment =
            environmentPath is null ? default : Read(environmentPath, "environment", "values", "a Postman environment");
        var losses = new Losses(Path.GetDirectoryName(path)!);
        var name =
            collection["info"]["name"].Text is { Length: > 0 } given ? given : Path.GetFileNameWithoutExtension(path);
        return Finish(name, new PostmanReader(values, losses).Read(collection, environment), losses);
    }

    /// <param name="folder">Where the files are that the commands name.</param>
    public object FromCurl(string text, string folder)
    {
        var losses = new Losses(folder);
        return Finish("curl", CurlText.Read(text, losses), losses);
    }

    /// <param name="wrapper">The member that Postman's API puts it in.</param>
    private LooseJson Read(string path, string wrapper, string list, string kind) =>
        LooseJson.Read(path, warn) is var json
        && json[list].IsList ? json
        : json[wrapper][list].IsList ? json[wrapper]
        : throw new BotArmyException(
            ErrorId.InvalidFile, $"'{path}' is not {kind}: it has no '{list}'. Export it again.");

    private object Finish(string name, List<WrittenRequest> requests, Losses losses)
    {
        var scenario = new WrittenImport(values, losses).Run(name, requests);
        var tree = scenario.ToTree();
        if (scenario.Notes.Count > 0)
        {
            warn(string.Join(Environment.NewLine, scenario.Notes));
        }

        return asScript ? ScriptWriter.Write(scenario) : tree;
    }
}
