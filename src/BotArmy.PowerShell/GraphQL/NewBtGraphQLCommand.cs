namespace BotArmy.PowerShell.GraphQL;

/// <summary>Makes a leaf that sends a GraphQL query or mutation.</summary>
/// <remarks>
/// <para>The step is named by the operation. A reply with errors is Fail, with the first message, whatever its status.
/// The paths of -Extract and -ExpectJson begin with $.data.</para>
/// </remarks>
/// <example>
/// <code>New-BtGraphQL /graphql 'query Get($id: ID!) { album(id: $id) { name } }' @{ id = '{{Album}}' }</code>
/// <para>Asks for an album whose id is in the context.</para>
/// </example>
[Cmdlet(VerbsCommon.New, "BtGraphQL")]
[OutputType(typeof(BtNode))]
public sealed class NewBtGraphQLCommand : GraphQLCommand
{
    private protected override void End() => WriteNode(ToCall(expands: true));
}
