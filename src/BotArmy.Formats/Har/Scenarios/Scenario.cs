using BotArmy.Core.Nodes;
using BotArmy.Core.Trees;
using BotArmy.Protocols.Http;

namespace BotArmy.Formats.Har.Scenarios;

/// <summary>
/// A recording with every decision made. The tree and the script are both written from it, so they send the same
/// requests. It holds no secret.
/// </summary>
/// <param name="Host">The host that relative URIs were recorded on.</param>
/// <param name="Inputs">The keys of the shared data that it needs.</param>
/// <param name="Notes">What the user should know: what was left out, and what is needed.</param>
internal sealed record Scenario(
    string Name,
    string Host,
    IReadOnlyList<ScenarioPage> Pages,
    IReadOnlyList<string> Inputs,
    IReadOnlyList<string> Notes)
{
    public BtNode ToTree() => new SequenceNode(
        Name, Pages.SelectMany(page => After(page.Think, new SequenceNode(page.Name, page.Steps.SelectMany(ToNodes)))));

    private static BtNode[] ToNodes(ScenarioStep step) => After(step.Think, new RequestNode(step.Name, step.Request));

    private static BtNode[] After(TimeSpan think, BtNode node) =>
        think > TimeSpan.Zero ? [new WaitNode(null, think), node] : [node];
}
