using System.Buffers.Text;
using BotArmy.Protocols.Http.Messages;

namespace BotArmy.Protocols.Http.Logins;

/// <summary>A token, and when on the run's clock it has to be replaced.</summary>
internal sealed class AccessToken
{
    /// <summary>How long a token serves if nothing says when it expires.</summary>
    private static readonly TimeSpan UsualLifetime = TimeSpan.FromMinutes(5);

    /// <param name="asked">When it was asked for, which is the earliest that its life can have begun.</param>
    /// <param name="lifetime">As the server said it.</param>
    public AccessToken(string value, TimeSpan asked, TimeSpan? lifetime, Clock clock)
    {
        Value = value;
        Header = Header.From("Authorization", $"Bearer {value}");
        Asked = asked;
        lifetime ??= ExpiryOfJwt(value) - clock.Time.GetUtcNow();
        HasExpiry = lifetime > TimeSpan.Zero;
        var seconds =
            Math.Min((HasExpiry ? lifetime!.Value : UsualLifetime).TotalSeconds, Durations.Longest.TotalSeconds);

        // A request takes time to arrive, and servers round an expiry down to a whole second.
        var usable = seconds - Math.Min(Math.Clamp(seconds / 10, 1.25, 30), seconds * 0.6);
        UsableUntil = asked + TimeSpan.FromSeconds(usable);
        RenewAt = asked + TimeSpan.FromSeconds(usable * 0.8);
    }

    public string Value { get; }

    public Header Header { get; }

    public TimeSpan Asked { get; }

    public bool HasExpiry { get; }

    /// <summary>From then on a new one is fetched, while requests go on with this one.</summary>
    public TimeSpan RenewAt { get; }

    /// <summary>From then on requests wait for the new one.</summary>
    public TimeSpan UsableUntil { get; }

    /// <summary>A server has said that it is no longer good.</summary>
    public bool IsRevoked { get; set; }

    /// <summary>Reads an expires_in. It is null unless that is a likely number of seconds.</summary>
    public static TimeSpan? LifetimeOf(object? seconds) =>
        UserValue.Number(seconds) is > 0 and < 1e9 and var number ? TimeSpan.FromSeconds(number) : null;

    public static DateTimeOffset? FromUnixTime(object? seconds) =>
        UserValue.Number(seconds) is > 0 and < 1e11 and var number ? DateTimeOffset.UnixEpoch.AddSeconds(number) : null;

    private static DateTimeOffset? ExpiryOfJwt(string token) =>
        token.Split('.') is [_, var claims, _] && Base64Url.IsValid(claims)
        && UserValue.TryGetMember(JsonValues.Parse(Base64Url.DecodeFromChars(claims)), "exp", out var expiry)
            ? FromUnixTime(expiry)
            : null;
}
