namespace BotArmy.Protocols.Http.Templates;

/// <summary>The arguments that every kind of request has: a plain one, a form and a link.</summary>
/// <remarks>Text in a node's settings is a template. <see cref="Template.Escape"/> makes any of it literal.</remarks>
public record ExchangeSettings
{
    public IDictionary? Headers { get; init; }

    public BotLogin? Login { get; init; }

    public int[]? ExpectStatus { get; init; }

    public string? ExpectUri { get; init; }

    public bool ExpectRedirect { get; init; }

    public string[]? ExpectText { get; init; }

    public string[]? RejectText { get; init; }

    public IDictionary? ExpectJson { get; init; }

    public IDictionary? Extract { get; init; }

    public TimeSpan? Timeout { get; init; }

    public bool Assets { get; init; }

    /// <summary>A copy in plain data, with files read, which later changes to the originals do not reach.</summary>
    public virtual ExchangeSettings Snapshot() => this with
    {
        Headers = (IDictionary?)PlainData.Copy(Headers),
        ExpectStatus = ExpectStatus is [_, ..] ? [.. ExpectStatus] : null,
        ExpectText = ExpectText is null ? null : [.. ExpectText],
        RejectText = RejectText is null ? null : [.. RejectText],
        ExpectJson = (IDictionary?)PlainData.Copy(ExpectJson),
        Extract = (IDictionary?)PlainData.Copy(Extract),
    };

    /// <summary>Refuses those of the arguments that were given, since they mean nothing to this call.</summary>
    public void Refuse(string why, params string[] names)
    {
        if (ToArguments().FirstOrDefault(each => each.Value is not null && names.Contains(each.Name)).Name is { } name)
        {
            throw new BotArmyException(ErrorId.InvalidArgument, $"-{name} does not apply here: {why}.");
        }
    }

    /// <summary>
    /// By the names of the cmdlet's parameters, those that say what to send first. Null is "not given".
    /// </summary>
    public virtual IEnumerable<(string Name, object? Value)> ToArguments() =>
    [
        (nameof(Headers), Headers), (nameof(Login), Login), (nameof(ExpectStatus), ExpectStatus),
        (nameof(ExpectUri), ExpectUri), (nameof(ExpectRedirect), ExpectRedirect ? true : null),
        (nameof(ExpectText), ExpectText), (nameof(RejectText), RejectText), (nameof(ExpectJson), ExpectJson),
        (nameof(Extract), Extract), (nameof(Timeout), Timeout), (nameof(Assets), Assets ? true : null),
    ];
}
