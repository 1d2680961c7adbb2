namespace BotArmy.Protocols.Http.Messages;

/// <summary>How a request is to be sent.</summary>
/// <param name="ExpectStatus">
/// The statuses that succeed, if not those under 400. An expected redirect is not followed.
/// </param>
/// <param name="KeepsBody">Whether anyone will read the body.</param>
/// <param name="Blocks">The caller is a script, whose thread waits anyway and may as well do the I/O.</param>
public readonly record struct SendOptions(TimeSpan Timeout, int[]? ExpectStatus, bool KeepsBody, bool Blocks)
{
    public static readonly TimeSpan DefaultTimeout = TimeSpan.FromSeconds(30);

    /// <summary>Gets the request's phases and sizes.</summary>
    public required RequestDetails Details { get; init; }

    /// <summary>The W3C trace id that the request and its redirects carry, if the run traces.</summary>
    public string? TraceId { get; init; }

    /// <summary>Takes a copy of all that the lean transport receives.</summary>
    public Transcript? Transcript { get; init; }

    /// <summary>The body is wanted if it is a page.</summary>
    public bool KeepsPage { get; init; }

    public bool Keeps(ResponseHead head) => KeepsBody || (KeepsPage && head.IsHtml);

    public bool Expects(int status) => ExpectStatus.AsSpan().Contains(status);

    /// <returns>Why the status is a failure, or null.</returns>
    public string? Judge(int status) =>
        ExpectStatus is null ? (status < 400 ? null : FailureCauses.OfStatus(status))
        : Expects(status) ? null
        : $"{FailureCauses.OfStatus(status)}, expected {string.Join(" or ", ExpectStatus)}";
}
