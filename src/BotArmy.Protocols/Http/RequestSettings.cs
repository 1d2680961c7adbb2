using System.Collections;
using BotArmy.Engine.Templates;
using BotArmy.Protocols.Http.Templates;

namespace BotArmy.Protocols.Http;

/// <summary>A request as its user described it: the arguments of New-BtRequest and of Invoke-BotRequest.</summary>
/// <remarks>Text in a node's settings is a template. <see cref="Template.Escape"/> makes any of it literal.</remarks>
internal sealed record RequestSettings(string Uri)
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
    public RequestSettings Snapshot(ValueReader reader) => this with
    {
        Headers = (IDictionary?)PlainData.Copy(Headers, reader),
        Body = reader.Unwrap(Body) is FileInfo file ? PlainData.Read(file) : PlainData.Copy(Body, reader),
        ContentType = ContentType ?? (reader.Unwrap(Body) is FileInfo named ? MediaTypes.OfFile(named.Name) : null),
        Json = PlainData.Copy(Json, reader),
        Form = (IDictionary?)PlainData.Copy(Form, reader),
        ExpectStatus = ExpectStatus is [_, ..] ? [.. ExpectStatus] : null,
        Extract = (IDictionary?)PlainData.Copy(Extract, reader),
    };
}
