using System.Security.Cryptography;

namespace BotArmy.Cluster.Storage;

/// <summary>Encrypts and signs what goes to the store, and hides the names that it goes under.</summary>
internal sealed class Seal(ClusterKey key)
{
    private const byte FormatVersion = 1;
    private const int NonceSize = 12, TagSize = 16, HeadSize = 1 + NonceSize + TagSize;

    private readonly byte[] secret = key.Derive("store contents");
    private readonly byte[] salt = key.Derive("store names");

    public string Hide(string name) =>
        Convert.ToHexStringLower(HMACSHA256.HashData(salt, Encoding.UTF8.GetBytes(name)), 0, 16);

    /// <param name="place">Where it is stored, so that it cannot be moved to another place.</param>
    public byte[] Close(ReadOnlySpan<byte> plain, string place)
    {
        var closed = new byte[HeadSize + plain.Length];
        var nonce = closed.AsSpan(1, NonceSize);
        closed[0] = FormatVersion;
        RandomNumberGenerator.Fill(nonce);
        using var cipher = new AesGcm(secret, TagSize);
        var tag = closed.AsSpan(1 + NonceSize, TagSize);
        cipher.Encrypt(nonce, plain, closed.AsSpan(HeadSize), tag, Encoding.UTF8.GetBytes(place));
        return closed;
    }

    /// <exception cref="CryptographicException">Somebody without the key has changed it.</exception>
    public byte[] Open(ReadOnlySpan<byte> closed, string place)
    {
        var plain = closed is [FormatVersion, ..] && closed.Length >= HeadSize
            ? new byte[closed.Length - HeadSize]
            : throw new CryptographicException("A record of the store is damaged, or is from a later BotArmy.");
        using var cipher = new AesGcm(secret, TagSize);
        var tag = closed.Slice(1 + NonceSize, TagSize);
        cipher.Decrypt(closed.Slice(1, NonceSize), closed[HeadSize..], tag, plain, Encoding.UTF8.GetBytes(place));
        return plain;
    }
}
