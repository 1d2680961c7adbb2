using BotArmy.Core.Text;
using BotArmy.Formats.Har.Correlation;
using BotArmy.Formats.Har.Drafting;
using BotArmy.Formats.Har.Reading;
using BotArmy.Formats.Har.Scenarios;
using BotArmy.Formats.Recordings;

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
        var drafts = selection.Exchanges.Select((exchange, index) => new RequestDraft(
            exchange, LostForms.BodyOf(exchange.First, selection.Exchanges.Take(index)), selection.MainHost)).ToList();
        var variables = new Variables(drafts);
        var secrets = new RecordedSecrets(variables);
        foreach (var (cookie, value) in entries.SelectMany(entry => entry.SentCookies.Concat(entry.SetCookies))
            .Where(cookie => Tokens.IsToken(cookie.Value) || EarlierCookies.IsSession(cookie.Name, cookie.Value)))
        {
            secrets.Add($"{cookie} cookie", Uri.UnescapeDataString(value));
        }

        var correlator = new Correlator(drafts, variables, secrets);
        correlator.Run(token);
        if (!correlator.SawPassword)
        {
            EarlierCookies.AskFor(drafts, variables);
        }

        secrets.ReplaceRemaining(drafts);
        variables.Name();
        var pages = PageGrouping.Group(
            drafts,
            index => correlator.Responses[index].Markup.Title is var title && secrets.AreIn(title) ? "" : title);
        string[] inputs = [.. variables.Inputs.Select(input => input.Key)];
        string[] notes = [.. selection.Omitted.Describe(entries.Count), .. NotesOn(drafts, inputs)];
        return new Scenario(name, selection.MainHost, pages, inputs, notes);
    }

    private static Scenario Read(string path, HarOptions options, Action<string> warn, CancellationToken token)
    {
        var scenario = Run(Path.GetFileNameWithoutExtension(path), HarFile.Read(path, warn), options, token);
        foreach (var note in scenario.Notes)
        {
            warn(note);
        }

        return scenario;
    }

    private static IEnumerable<string> NotesOn(List<RequestDraft> drafts, string[] inputs)
    {
        if (drafts.Count == 0)
        {
            yield return "The recording has no request to replay, so the tree is empty.";
        }

        if (drafts.FindAll(draft => draft.Body.IsIncomplete) is [_, ..] incomplete)
        {
            var named = incomplete.Select(
                draft => $"{draft.Exchange.First.Method} {draft.Uri.ToTemplate().Split('?')[0]}");
            yield return $"The recorder did not keep all that was sent in {Figures.Count(incomplete.Count, "request")} "
                + $"({string.Join(", ", named.Distinct().Take(MostNamed))}). Zeros stand in for a file, and other "
                + "content is left empty. If the server needs the content, put it into the script.";
        }

        if (inputs.Length > 0)
        {
            yield return "Secrets that no response gave are not kept. "
                + $"Give them with -SharedData or Set-BotSharedData: {string.Join(", ", inputs)}.";
        }
    }
}
