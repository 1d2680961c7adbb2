namespace BotArmy.Protocols.Http.Templates;

/// <summary>A request as its user described it: the arguments of New-BtRequest and of Invoke-BotRequest.</summary>
public sealed record RequestSettings(string Uri) : ExchangeSettings
{
    public string? Method { get; init; }

    public string? ContentType { get; init; }

    public object? Body { get; init; }

    public object? Json { get; init; }

    /// <summary>
    /// A value is text, a list of values, bytes, a file, or a dictionary of Content, FileName and ContentType.
    /// </summary>
    public IDictionary? Form { get; init; }

    public override RequestSettings Snapshot() => (RequestSettings)base.Snapshot() with
    {
        Body = UserValue.Plain(Body) is FileInfo file ? PlainData.Read(file) : PlainData.Copy(Body),
        ContentType = ContentType ?? (UserValue.Plain(Body) is FileInfo named ? MediaTypes.OfFile(named.Name) : null),
        Json = PlainData.Copy(Json),
        Form = (IDictionary?)PlainData.Copy(Form),
    };

    public override IEnumerable<(string Name, object? Value)> ToArguments() =>
    [
        (nameof(Uri), Uri), (nameof(Method), Method), (nameof(ContentType), ContentType), (nameof(Json), Json),
        (nameof(Body), Body), (nameof(Form), Form), .. base.ToArguments(),
    ];
}
