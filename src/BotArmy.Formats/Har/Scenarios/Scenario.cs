using BotArmy.Core.Nodes;
using BotArmy.Core.Trees;
using BotArmy.Protocols.Http.Pages;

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
    /// <summary>What the first line of its script calls it.</summary>
    public string Subject { get; init; } = "A recorded visit";

    /// <summary>Each pass begins as a new visitor.</summary>
    public bool BeginsAnew { get; init; }

    public BtNode ToTree() => new SequenceNode(
        Name,
        [
            .. BeginsAnew ? [new NewSessionNode(null)] : Array.Empty<BtNode>(),
            .. Pages.SelectMany(ToNodes),
        ]);

    private static IEnumerable<BtNode> ToNodes(ScenarioPage page) => page.Name is null
        ? page.Batches.SelectMany(ToNodes)
        : After(page.Think, new SequenceNode(page.Name, page.Batches.SelectMany(ToNodes)));

    private static BtNode[] ToNodes(ScenarioBatch batch) => After(
        batch.Think,
        batch.Steps is [var only] ? only.ToNode() : new ParallelNode(null, batch.Steps.Select(step => step.ToNode())));

    private static BtNode[] After(TimeSpan think, BtNode node) =>
        think > TimeSpan.Zero ? [new WaitNode(null, think), node] : [node];
}
