using BotArmy.Core.Text;
using BotArmy.Formats.Har.Correlation;
using BotArmy.Formats.Har.Drafting;
using BotArmy.Formats.Har.Pages;
using BotArmy.Formats.Har.Reading;
using BotArmy.Formats.Har.Scenarios;
using BotArmy.Formats.Recordings;
using BotArmy.Protocols.Http.Templates;

namespace BotArmy.Formats.Har;

/// <summary>Turns a recording into a scenario: selects, drafts, correlates, hides secrets and groups by page.</summary>
public static class HarImport
{
    private const int MostNamed = 3;

    public static BtNode ReadTree(string path, HarOptions options, Action<string> warn, CancellationToken token) =>
        Read(path, options, warn, token).ToTree();

    public static string ReadScript(string path, HarOptions options, Action<string> warn, CancellationToken token) =>
        ScriptWriter.Write(Read(path, options, warn, token));

    internal static Scenario Run(
        string name, IReadOnlyList<HarEntry> entries, HarOptions options, CancellationToken token)
    {
        var selection = new EntrySelection(entries, options);
        var created = new CreatedIds();
        var drafts = PageDrafts.Of(selection, created, token);
        var variables = new Variables(drafts);
        var secrets = new RecordedSecrets(variables);
        foreach (var (cookie, value) in entries.SelectMany(entry => entry.SentCookies.Concat(entry.SetCookies))
            .Where(cookie => Tokens.IsToken(cookie.Value) || FieldNames.HoldsSession(cookie.Name, cookie.Value)))
        {
            secrets.Add($"{cookie} cookie", Uri.UnescapeDataString(value));
        }

        var correlator = new Correlator(drafts, variables, secrets, created);
        correlator.Run(token);

        // A recording with no cookie at all may have had them taken out, and so may have begun logged in.
        var beginsAnew = correlator.SawPassword
            || (!EarlierCookies.AskFor(drafts, variables) && entries.Any(entry => entry.SetCookies.Any()));
        secrets.ReplaceRemaining(drafts);
        variables.Name();
        var destinations = new Destinations(selection.MainHost, secrets);
        var names = StepNames.Of(drafts, destinations, secrets);
        var steps = drafts.Zip(names, (draft, name) => ToStep(name, destinations.Check(draft, draft.ToSettings())));
        var pages = PageGrouping.Group(
            drafts,
            [.. steps],
            draft => draft.Exchange.Last.Page?.Title is { Length: > 0 } title && !secrets.AreIn(title)
                ? title
                : StepNames.PathOf(draft, destinations));
        string[] inputs = [.. variables.Inputs.Select(input => input.Key)];
        var frozen = FrozenIds.In(drafts, correlator.FrozenRows)
            .Select(write => $"{names[write.Draft]} ({Listing.Of(write.Ids, id => id, MostNamed)})");
        string[] notes =
            [.. selection.Omitted.Describe(entries.Count), .. NotesOn(drafts, names, [.. frozen.Distinct()], inputs)];
        return new Scenario(name, selection.MainHost, pages, inputs, notes) { BeginsAnew = beginsAnew };
    }

    private static ScenarioStep ToStep(string name, ExchangeSettings settings) => new(
        settings is RequestSettings request && name.EndsWith($" {request.Uri}", StringComparison.Ordinal) ? null : name,
        settings);

    private static Scenario Read(string path, HarOptions options, Action<string> warn, CancellationToken token)
    {
        var scenario = Run(Path.GetFileNameWithoutExtension(path), HarFile.Read(path, warn), options, token);
        foreach (var note in scenario.Notes)
        {
            warn(note);
        }

        return scenario;
    }

    private static IEnumerable<string> NotesOn(
        List<RequestDraft> drafts, string[] names, string[] frozen, string[] inputs)
    {
        if (drafts.Count == 0)
        {
            yield return "The recording has no request to replay, so the tree is empty.";
        }

        if (names.Where((_, index) => drafts[index].Body.IsIncomplete).ToList() is [_, ..] incomplete)
        {
            yield return $"The recorder did not keep all that was sent in {Figures.Count(incomplete.Count, "request")} "
                + $"({string.Join(", ", incomplete.Distinct().Take(MostNamed))}). Zeros stand in for a file, and other "
                + "content is left empty. If the server needs the content, put it into the script.";
        }

        if (frozen.Length > 0)
        {
            var writes = Listing.Of(frozen, write => write, MostNamed);
            yield return $"A recorded id stays in a write, since no response gave it: {writes}. "
                + "Every bot will send that very id, and may change a row that is not its own. "
                + "Extract it from a response, or take it from a feed.";
        }

        if (inputs.Length > 0)
        {
            yield return "Secrets that no response gave are not kept. "
                + $"Give them with -SharedData or Set-BotSharedData: {string.Join(", ", inputs)}.";
        }
    }
}
