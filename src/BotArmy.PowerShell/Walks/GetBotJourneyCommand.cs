using BotArmy.Features.Walks;

namespace BotArmy.PowerShell.Walks;

/// <summary>Gets the graph of the steps that an army's bots made, and of which followed which.</summary>
/// <remarks>
/// <para>Each step is a node with its figures, and every bot comes from the node '(start)'. An edge's Data has count,
/// share, failed and mean: how often bots went that way, and how the step that it leads to went for them.</para>
/// </remarks>
/// <example>
/// <code>Get-BotJourney $result | Export-BotGraph -Path ./journey.graphml</code>
/// <para>Writes the journey for Gephi or yEd.</para>
/// </example>
/// <example>
/// <code>Find-BotPath (Get-BotJourney $result -Weight Rarity) '(start)' Checkout</code>
/// <para>Finds the likeliest way to a step.</para>
/// </example>
[Cmdlet(VerbsCommon.Get, "BotJourney")]
[OutputType(typeof(Graph))]
public sealed class GetBotJourneyCommand : BotCommand
{
    /// <summary>The result of an army, fresh or from Import-BotResult.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    public BotResult Result { get; set; } = null!;

    /// <summary>
    /// What an edge weighs: Count (the default) for walks and Gephi, Latency or Rarity for Find-BotPath.
    /// </summary>
    [Parameter]
    public BotJourneyWeight Weight { get; set; }

    private protected override void Process() => WriteObject(Journey.Of(Result, Weight));
}
