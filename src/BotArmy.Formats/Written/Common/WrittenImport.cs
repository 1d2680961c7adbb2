using BotArmy.Formats.Har.Correlation;
using BotArmy.Formats.Har.Drafting;
using BotArmy.Formats.Har.Pages;
using BotArmy.Formats.Har.Reading;
using BotArmy.Formats.Har.Scenarios;
using BotArmy.Protocols.Http;
using BotArmy.Protocols.Http.Templates;

namespace BotArmy.Formats.Written.Common;

/// <summary>
/// Turns the requests of a file into a scenario. Each is drafted as a recorded one with no response would be, so the
/// same code hides its secrets and writes its script.
/// </summary>
internal sealed class WrittenImport(RunValues values, Losses losses)
{
    // Stands for a server that the file does not name.
    private const string Base = "base.invalid";

    private readonly List<RequestDraft> drafts = [];
    private readonly Dictionary<RunValues.Value, Variable> made = [];

    public Scenario Run(string name, IReadOnlyList<WrittenRequest> requests)
    {
        var addresses = requests.Select(AddressOf).ToList();
        var hosts = addresses.CountBy(address => address.Authority).OrderByDescending(host => host.Value).ToList();
        var mainHost = hosts.Exists(host => host.Key == Base) ? Base : hosts.FirstOrDefault().Key ?? "";
        drafts.AddRange(requests.Zip(addresses, (request, address) => Draft(request, address, mainHost)));
        var variables = new Variables(drafts);
        foreach (var value in values.All.Where(value => value.Source is not null))
        {
            VariableOf(value, variables);
        }

        foreach (var recorded in drafts.SelectMany(draft => draft.Texts))
        {
            values.Place(recorded, value => VariableOf(value, variables));
        }

        // The names of fields are no recorded text, so their values are made now and placed at the end.
        drafts.SelectMany(draft => draft.Body.Fields).ToList()
            .ForEach(field => values.Place(field.Name, value => VariableOf(value, variables)));
        var secrets = new RecordedSecrets(variables);
        new Correlator(drafts, variables, secrets, new CreatedIds()).Run(default);
        secrets.ReplaceRemaining(drafts);
        variables.Name();
        string[] inputs = [.. variables.Inputs.Select(input => input.Key)];
        var others = hosts.Select(host => host.Key).Where(host => host != mainHost).ToList();
        return new Scenario(
            name, mainHost == Base ? "" : mainHost, ToPages(requests), inputs, [.. Notes(others, inputs)])
        {
            Subject = "Imported requests",
        };
    }

    private static RequestDraft Draft(WrittenRequest request, Uri address, string mainHost)
    {
        var type = request.Parts.Count > 0 ? "multipart/form-data" : request["Content-Type"] ?? "";
        if (address.UserInfo != "")
        {
            request.AddUnlessGiven("Authorization", WrittenRequest.Basic(Uri.UnescapeDataString(address.UserInfo)));
        }

        var entry = new HarEntry
        {
            IsWritten = true,
            Method = request.Method,
            Uri = address,
            Headers = request.Headers,
            Body = new HarBody(type, request.Text, request.Parts, 0, request.Bytes),
        };
        return new RequestDraft(new Exchange([entry]), entry.Body, mainHost);
    }

    /// <summary>Refuses what a node would, while the place is still known.</summary>
    private static RequestSettings Checked(RequestSettings settings, string place)
    {
        try
        {
            _ = new RequestNode(null, settings);
            return settings;
        }
        catch (BotArmyException fault)
        {
            throw new BotArmyException(
                ErrorId.InvalidFile, $"The request at {place} cannot be sent. {fault.Message}", fault);
        }
    }

    private IEnumerable<string> Notes(List<string> otherHosts, string[] inputs)
    {
        foreach (var loss in losses.Lines)
        {
            yield return loss;
        }

        if (drafts.Count == 0)
        {
            yield return "There is no request to send, so the tree is empty.";
        }

        if (otherHosts.Count > 0)
        {
            yield return $"Bots go to these hosts whatever the -BaseUri: {string.Join(", ", otherHosts)}.";
        }

        if (inputs.Length > 0)
        {
            var basic = inputs.Any(key => key.StartsWith("BasicToken", StringComparison.Ordinal));
            yield return (basic ? "A BasicToken is user:password in Base64. " : "")
                + "Secrets are not kept, and some variables may have no value. "
                + $"Give them with -SharedData or Set-BotSharedData: {string.Join(", ", inputs)}.";
        }
    }

    /// <summary>A server that is a variable with no value is the run's -BaseUri.</summary>
    private Uri AddressOf(WrittenRequest request)
    {
        var url = request.Url.Trim();
        var (first, rest) = values.Split(url);
        var whole = first is { IsInput: false } ? $"http://{Base}/{url}"
            : first is not null || url.StartsWith('/') ? $"http://{Base}/{rest.TrimStart('/')}"
            : url.Contains("://", StringComparison.Ordinal) ? url
            : $"http://{url}";
        var parts = whole.Split('/', 4);
        whole = parts.Length > 2 && RunValues.AreIn(parts[2].Split('?')[0].Split('@')[^1])
            ? $"http://{Base}/{parts.ElementAtOrDefault(3)}"
            : whole;
        return Uri.TryCreate(whole, UriKind.Absolute, out var uri) && uri.Scheme is "http" or "https"
            ? uri
            : throw new BotArmyException(ErrorId.InvalidFile, $"The request at {request.Place} has no HTTP address.");
    }

    private Variable VariableOf(RunValues.Value value, Variables variables)
    {
        if (!made.TryGetValue(value, out var variable))
        {
            made[value] = variable = value switch
            {
                { IsBuiltIn: true } => new Variable("") { Key = value.Name },
                { Source: { } source } => variables.Extraction(value.Name, value.Request, source),
                _ => variables.Input(value.Name, $"{{{{{value.Name}}}}}"),
            };
            variable.LastUse = int.MaxValue;
        }

        return variable;
    }

    private List<ScenarioPage> ToPages(IReadOnlyList<WrittenRequest> requests)
    {
        var pages = new List<ScenarioPage>();
        var uses = requests.Select(request => request.Name).OfType<string>().CountBy(name => name).ToDictionary();
        foreach (var (request, draft) in requests.Zip(drafts))
        {
            if (pages.Count == 0 || pages[^1].Name != request.Folder)
            {
                pages.Add(new ScenarioPage(TimeSpan.Zero, request.Folder, []));
            }

            // Steps of one name share their figures, and every folder may have a "Create".
            var settings = Checked(ToSettings(request, draft), request.Place);
            var name = request.Name is null ? NameOf(request.Method, settings.Uri)
                : uses[request.Name] > 1 && request.Folder is not null ? $"{request.Folder} / {request.Name}"
                : request.Name;
            pages[^1].Batches.Add(new ScenarioBatch(TimeSpan.Zero, [new ScenarioStep(name, settings)]));
        }

        return pages;

        static string? NameOf(string method, string uri) => uri.Contains('?') ? $"{method} {uri.Split('?')[0]}" : null;
    }

    private RequestSettings ToSettings(WrittenRequest request, RequestDraft draft)
    {
        var settings = (RequestSettings)draft.ToSettings();
        var fields = settings.Form?.Keys.Cast<string>() ?? [];
        return settings with
        {
            // An address from a response is whole as it is.
            Uri = values.Split(request.Url.Trim()).First is { IsInput: false } ? settings.Uri[1..] : settings.Uri,
            Form = ArgumentTable.Of(
                fields.Select(name => (values.Place(name, each => made[each]), settings.Form![name]))),
            ExpectStatus = request.Checks.ExpectStatus,
            ExpectText = request.Checks.ExpectText,
            ExpectJson = request.Checks.ExpectJson,
            Timeout = request.Checks.Timeout,
        };
    }
}
