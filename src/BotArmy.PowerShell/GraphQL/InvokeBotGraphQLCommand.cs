using BotArmy.Scripting.Suspending.Waits;

namespace BotArmy.PowerShell.GraphQL;

/// <summary>Sends a GraphQL query or mutation from a bot's script, and returns the response.</summary>
/// <remarks>
/// <para>It is counted and checked as with New-BtGraphQL, but its values go as they are, with no placeholders. As with
/// Invoke-BotRequest, a failure is not thrown: it is in Error, and fails the action if the response is the last
/// output.</para>
/// </remarks>
/// <example>
/// <code>New-BtAction Get { $Context.All = (Invoke-BotGraphQL /graphql '{ albums { id } }').Json.data.albums }</code>
/// <para>Keeps the list of albums.</para>
/// </example>
[Cmdlet(VerbsLifecycle.Invoke, "BotGraphQL")]
[OutputType(typeof(BotResponse))]
[Suspends]
public sealed class InvokeBotGraphQLCommand : GraphQLCommand
{
    private protected override void End() => Send(() => ToCall(expands: false));
}
