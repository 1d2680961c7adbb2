using BotArmy.Formats.Text;
using BotArmy.PowerShell.Http;
using BotArmy.Protocols.GraphQL;

namespace BotArmy.PowerShell.GraphQL;

/// <summary>The parameters that describe a GraphQL request, in a tree and in a script alike.</summary>
public abstract class GraphQLCommand : ExchangeCommand
{
    private protected GraphQLCommand()
    {
    }

    /// <summary>The address: in full, or relative to the run's -BaseUri. It may hold {{placeholders}}.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    public string Uri { get; set; } = "";

    /// <summary>The query or mutation, or a file that holds it. Single quotes keep its $names.</summary>
    [Parameter(Mandatory = true, Position = 1)]
    public string Query { get; set; } = "";

    /// <summary>The values of the query's variables: a hashtable, an object, or JSON text.</summary>
    [Parameter(Position = 2)]
    [Alias("Variables")]
    public object? Variable { get; set; }

    /// <summary>Which operation to run, if the query has several.</summary>
    [Parameter]
    [ValidateNotBlank]
    [ArgumentCompleter(typeof(NoCompleter))]
    public string? OperationName { get; set; }

    /// <summary>Succeeds only if the server answers with an error whose message holds this text, in any case.</summary>
    [Parameter]
    [ValidateNotBlank]
    [ArgumentCompleter(typeof(NoCompleter))]
    public string? ExpectError { get; set; }

    private protected GraphQLCall ToCall(bool expands)
    {
        var query = Query.Contains('{') ? Query : TextFile.ReadAllText(this.FullPath(Query), WriteWarning);
        var settings = new GraphQLSettings(Uri, query)
        {
            Variable = Variable,
            OperationName = OperationName,
            ExpectError = ExpectError,
        };
        return new(WithShared(settings), expands);
    }
}
