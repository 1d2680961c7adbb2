using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using Garnet;
using Garnet.server;
using Garnet.server.Auth.Settings;
using Garnet.server.TLS;
using Tsavorite.core;

namespace BotArmy.Cluster.Storage;

/// <summary>
/// The store of a cluster that was given no Redis: Garnet, inside the first server. It speaks TLS on loopback too, and
/// takes only the key's certificate and a password that comes from the key.
/// </summary>
internal static class EmbeddedStore
{
    public static string PasswordOf(ClusterKey key) => Convert.ToHexStringLower(key.Derive("store password"));

    public static IDisposable Start(Common.ServerOptions options, DataFolder folder)
    {
        try
        {
            var server = new GarnetServer(new GarnetServerOptions
            {
                EndPoints = [new IPEndPoint(options.Bind, folder.StorePort)],
                AuthSettings = new PasswordAuthenticationSettings(PasswordOf(options.Key)),
                TlsOptions = new Tls(options.Key),
                QuietMode = true,

                // Orleans makes its conditional writes with scripts.
                EnableLua = true,
                LuaOptions = new LuaOptions(),
                LuaTransactionMode = true,

                // A write is on the disk before it is confirmed. A checkpoint keeps that log short.
                CheckpointDir = folder.Path,
                EnableAOF = true,
                WaitForCommit = true,
                AofSizeLimit = "256m",
                AofSegmentSize = "64m",
                Recover = true,
                FailOnRecoveryError = false,

                // The native device needs libaio, which few machines have.
                DeviceType = DeviceType.RandomAccess,
                IndexMemorySize = "16m",
                IndexMaxMemorySize = "1g",
            });
            server.Start();
            return server;
        }
        catch (SocketException)
        {
            throw new BotArmyException(
                ErrorId.InvalidOperation, $"Cannot listen on port {folder.StorePort}. Choose another --store-port.");
        }
    }

    private sealed class Tls(ClusterKey key) : IGarnetTlsOptions
    {
        public SslServerAuthenticationOptions TlsServerOptions { get; } = new()
        {
            ServerCertificate = key.Certificate,
            ClientCertificateRequired = true,
            RemoteCertificateValidationCallback = (_, shown, _, _) => key.Trusts(shown),
        };

        public SslClientAuthenticationOptions TlsClientOptions { get; } = new();

        public bool UpdateCertFile(string certFileName, string certPassword, out string errorMessage)
        {
            errorMessage = "The certificate is that of the cluster key.";
            return false;
        }
    }
}
