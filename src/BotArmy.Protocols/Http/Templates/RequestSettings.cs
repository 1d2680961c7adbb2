namespace BotArmy.Protocols.Http.Templates;

/// <summary>A request as its user described it: the arguments of New-BtRequest and of Invoke-BotRequest.</summary>
/// <remarks>Text in a node's settings is a template. <see cref="Template.Escape"/> makes any of it literal.</remarks>
public sealed record RequestSettings(string Uri)
{
    public string? Method { get; init; }

    public IDictionary? Headers { get; init; }

    public string? ContentType { get; init; }

    public object? Body { get; init; }

    public object? Json { get; init; }

    /// <summary>
    /// A value is text, a list of values, bytes, a file, or a dictionary of Content, FileName and ContentType.
    /// </summary>
    public IDictionary? Form { get; init; }

    public int[]? ExpectStatus { get; init; }

    public IDictionary? Extract { get; init; }

    public TimeSpan? Timeout { get; init; }

    /// <summary>A copy in plain data, with files read, which later changes to the originals do not reach.</summary>
    public RequestSettings Snapshot() => this with
    {
        Headers = (IDictionary?)PlainData.Copy(Headers),
        Body = UserValue.Plain(Body) is FileInfo file ? PlainData.Read(file) : PlainData.Copy(Body),
        ContentType = ContentType ?? (UserValue.Plain(Body) is FileInfo named ? MediaTypes.OfFile(named.Name) : null),
        Json = PlainData.Copy(Json),
        Form = (IDictionary?)PlainData.Copy(Form),
        ExpectStatus = ExpectStatus is [_, ..] ? [.. ExpectStatus] : null,
        Extract = (IDictionary?)PlainData.Copy(Extract),
    };
}
