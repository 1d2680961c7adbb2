using System.Net;
using System.Net.Security;
using System.Security.Cryptography;
using BotArmy.Cluster.Common;
using BotArmy.Cluster.Storage;
using BotArmy.Plugins;
using BotArmy.Remote.Client;
using StackExchange.Redis;

namespace BotArmy.Cluster.Tests;

public sealed class StoreTests : IDisposable
{
    private readonly DirectoryInfo scratch = Directory.CreateTempSubdirectory();
    private readonly ServerOptions options;

    public StoreTests() => options = new(NewKey("ours")) { Data = Path.Combine(scratch.FullName, "data") };

    public void Dispose() => scratch.Delete(recursive: true);

    [Fact]
    public async Task TheEmbeddedStoreAdmitsOnlyHoldersOfTheKey()
    {
        using var folder = DataFolder.Open(options);
        using var store = EmbeddedStore.Start(options, folder);
        var password = EmbeddedStore.PasswordOf(options.Key);

        Assert.True(await CanReadAsync(folder, options.Key, password));
        Assert.False(await CanReadAsync(folder, options.Key, "guess"));
        Assert.False(await CanReadAsync(folder, NewKey("theirs"), password));
        Assert.False(await CanReadAsync(folder, null, password));
    }

    [Fact]
    public void ADataFolderHasOneServerAndRemembersItsPorts()
    {
        (int, int) ports;
        using (var folder = DataFolder.Open(options))
        {
            ports = (folder.StorePort, folder.ClusterPort);
            Assert.Contains("Another server", Assert.Throws<BotArmyException>(() => DataFolder.Open(options)).Message);
        }

        using var again = DataFolder.Open(options);
        Assert.Equal(ports, (again.StorePort, again.ClusterPort));
    }

    [Theory]
    [InlineData("")]
    [InlineData("""{"formatVersion":2,"storePort":1,"clusterPort":2}""")]
    public void ADataFolderThatCannotBeReadIsNamedAndLeftAsItIs(string text)
    {
        var file = Path.Combine(Directory.CreateDirectory(options.Data).FullName, "server.json");
        File.WriteAllText(file, text);

        Assert.Contains(file, Assert.Throws<BotArmyException>(() => DataFolder.Open(options)).Message);
        Assert.Equal(text, File.ReadAllText(file));
    }

    [Fact]
    public void ASealedRecordOpensOnlyUnchangedInItsPlaceAndWithItsKey()
    {
        var seal = new Seal(options.Key);
        var closed = seal.Close("secret"u8, "here");

        Assert.Equal("secret"u8.ToArray(), seal.Open(closed, "here"));
        Assert.ThrowsAny<CryptographicException>(() => seal.Open(closed, "there"));
        Assert.ThrowsAny<CryptographicException>(() => seal.Open([.. closed[..^1], (byte)~closed[^1]], "here"));
        Assert.ThrowsAny<CryptographicException>(() => new Seal(NewKey("theirs")).Open(closed, "here"));
    }

    private async Task<bool> CanReadAsync(DataFolder folder, ClusterKey shown, string password)
    {
        try
        {
            await using var redis = await ConnectionMultiplexer.ConnectAsync(new ConfigurationOptions
            {
                EndPoints = { new IPEndPoint(IPAddress.Loopback, folder.StorePort) },
                Password = password,
                ConnectRetry = 1,
                Ssl = shown is not null,
                SslClientAuthenticationOptions = _ => new SslClientAuthenticationOptions
                {
                    TargetHost = "botarmy",
                    ClientCertificates = [shown.Certificate],
                    RemoteCertificateValidationCallback = (_, server, _, _) => options.Key.Trusts(server),
                },
            });
            return (await redis.GetDatabase().StringGetAsync("any")).IsNull;
        }
        catch (RedisException)
        {
            return false;
        }
    }

    private ClusterKey NewKey(string name)
    {
        ClusterKey.TryCreate(Path.Combine(scratch.FullName, name));
        return ClusterKey.Read(Path.Combine(scratch.FullName, name), File.ReadAllText);
    }
}
