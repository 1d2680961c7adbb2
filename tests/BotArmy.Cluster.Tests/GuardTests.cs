using System.Net;
using BotArmy.Cluster.Api;
using BotArmy.Cluster.Common;
using BotArmy.Cluster.Storage;
using BotArmy.Plugins;
using BotArmy.Remote.Client;

namespace BotArmy.Cluster.Tests;

public class GuardTests
{
    [Theory]
    [InlineData("127.0.0.1", false)]
    [InlineData("::1", false)]
    [InlineData("0.0.0.0", true)]
    [InlineData("::", true)]
    [InlineData("192.0.2.1", true)]
    public void OffLoopbackAServerSpeaksTls(string bind, bool usesTls) =>
        Assert.Equal(usesTls, new ServerOptions(null) { Bind = IPAddress.Parse(bind) }.UsesTls);

    [Fact]
    public void TheTokenIsNeverSentInTheClearToAnotherMachine()
    {
        ServerConnection.CheckAddress(new Uri("https://example.test:8124"));
        ServerConnection.CheckAddress(new Uri("http://127.0.0.1:8124"));
        Assert.Throws<BotArmyException>(() => ServerConnection.CheckAddress(new Uri("http://example.test:8124")));
    }

    [Fact]
    public async Task OverTlsOnlyTheHolderOfTheSameKeyIsTrusted()
    {
        var folder = Directory.CreateTempSubdirectory();
        var (key, other) = (NewKey("ours"), NewKey("theirs"));
        folder.Delete(recursive: true);
        await using var web =
            await Listener.StartAsync(new ServerOptions(key), useTls: true, new("127.0.0.1", 1), () => null);
        var address = new Uri(web.Urls.Single());
        using ServerConnection line = new(key), stranger = new(other);

        Assert.Equal("https", address.Scheme);
        Assert.NotEmpty(await line.AskAsync(address, HttpMethod.Get, StoreAddress.Route, null, default));
        var refusal = await Assert.ThrowsAsync<BotArmyException>(
            () => stranger.AskAsync(address, HttpMethod.Get, StoreAddress.Route, null, default));
        Assert.Equal(ErrorId.WrongKey, refusal.Id);
        Assert.False(key.Trusts(other.Certificate));

        ClusterKey NewKey(string name)
        {
            Assert.True(ClusterKey.TryCreate(Path.Combine(folder.FullName, name)));
            return ClusterKey.Read(Path.Combine(folder.FullName, name), File.ReadAllText);
        }
    }
}
