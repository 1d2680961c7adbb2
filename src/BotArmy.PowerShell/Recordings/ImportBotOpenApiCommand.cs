using BotArmy.Formats.OpenApi;

namespace BotArmy.PowerShell.Recordings;

/// <summary>Makes a tree from an OpenAPI document, whose bots use the API and check it as they go.</summary>
/// <remarks>
/// <para>In each pass a bot creates, reads, lists, changes and deletes, with values from the examples or the schemas.
/// It changes only what it created, and deletes what is left at the end. Addresses are relative to the run's -BaseUri.
/// The import itself sends nothing.</para>
/// <para>A bot dies of a 5xx, of a status or body that the document does not allow, of a created thing that it cannot
/// read, and of a deleted one that it can. One warning lists the operations that bots cannot reach, and why.</para>
/// </remarks>
/// <example>
/// <code>Import-BotOpenApi ./api.yaml | Start-BotArmy -Count 50 -Duration 1m -BaseUri $url -Login $login -Wait</code>
/// <para>Puts the whole API under load.</para>
/// </example>
/// <example>
/// <code>$api = Import-BotOpenApi ./api.yaml -Tag orders -Value @{ tenantId = 'test' }
/// $api | Find-BtFailure -BaseUri $url -AsPester</code>
/// <para>Looks for a bug in the operations on orders, and prints a short test of it.</para>
/// </example>
[Cmdlet(VerbsData.Import, "BotOpenApi", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(BtNode), typeof(Graph))]
public sealed class ImportBotOpenApiCommand : BotCommand
{
    /// <summary>The document: version 2.0, 3.0 or 3.1, in JSON or YAML.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true, ParameterSetName = nameof(Path))]
    [Alias("LiteralPath")]
    public string Path { get; set; } = "";

    /// <summary>The document's text, in place of a file.</summary>
    [Parameter(Mandatory = true, ParameterSetName = nameof(Text))]
    [ArgumentCompleter(typeof(NoCompleter))]
    public string? Text { get; set; }

    /// <summary>Takes only the operations with one of these tags. * stands for anything.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(NoCompleter))]
    public string[]? Tag { get; set; }

    /// <summary>Takes only these operations, each by its id or as 'GET /albums/{id}'. * stands for anything.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(NoCompleter))]
    public string[]? Operation { get; set; }

    /// <summary>Takes only GET, HEAD and OPTIONS. Bots then find ids in lists.</summary>
    [Parameter]
    public SwitchParameter ReadOnly { get; set; }

    /// <summary>Operations that bots may call though they could change what no bot created, as in -Operation.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(NoCompleter))]
    public string[]? Allow { get; set; }

    /// <summary>The checks that bots do not die of.</summary>
    [Parameter]
    public BotApiCheck[]? SkipCheck { get; set; }

    /// <summary>
    /// Values for parameters, properties and API keys, by name. Each may hold {{placeholders}}, or be a secure string.
    /// </summary>
    [Parameter]
    public IDictionary? Value { get; set; }

    /// <summary>
    /// What goes before each path if -BaseUri has no path. The default is the path of the document's first server.
    /// </summary>
    [Parameter]
    [ArgumentCompleter(typeof(NoCompleter))]
    public string? BasePath { get; set; }

    /// <summary>Headers for every request, by name.</summary>
    [Parameter]
    public IDictionary? Headers { get; set; }

    /// <summary>A login from New-BotLogin, in place of the run's.</summary>
    [Parameter]
    [ValidateNotNull]
    public BotLogin? Login { get; set; }

    /// <summary>How long each request may take. The default is 30s.</summary>
    [Parameter]
    [Duration(Positive = true)]
    [ArgumentCompleter(typeof(DurationCompleter))]
    public TimeSpan? Timeout { get; set; }

    /// <summary>The tree's name. A named node is timed as a step of its own.</summary>
    [Parameter]
    [ArgumentCompleter(typeof(NoCompleter))]
    public string? Name { get; set; }

    /// <summary>Gives the model instead: the operations, and an edge for each id that one gives another.</summary>
    [Parameter]
    public SwitchParameter AsGraph { get; set; }

    private protected override void Process()
    {
        var options = new OpenApiOptions
        {
            Name = Name,
            Tag = Tag,
            Operation = Operation,
            Allow = Allow,
            ReadOnly = ReadOnly,
            SkipCheck = SkipCheck,
            Value = Value,
            BasePath = BasePath,
            Headers = Headers,
            Login = Login,
            Timeout = Timeout,
        };
        var import = Text is null
            ? OpenApiImport.FromFile(this.FullPath(Path), options, WriteWarning)
            : OpenApiImport.FromText(Text, options);
        object made = AsGraph ? import.ToGraph() : import.ToTree();
        if (import.Warning is { } warning)
        {
            WriteWarning(warning);
        }

        WriteObject(made);
    }
}
