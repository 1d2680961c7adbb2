using BotArmy.Formats.Text;
using BotArmy.Remote.Client;

namespace BotArmy.PowerShell.Armies;

/// <summary>Reads -Cluster and -ClusterKey.</summary>
internal static class ClusterInput
{
    /// <returns>Null if no cluster is named.</returns>
    public static ClusterClient? Connect(PSCmdlet command, Uri? cluster, string? keyPath)
    {
        if (cluster is null)
        {
            return keyPath is null
                ? null
                : throw new BotArmyException(
                    ErrorId.InvalidArgument, "-ClusterKey needs -Cluster, the address of a server.");
        }

        ServerConnection.CheckAddress(cluster);
        var key =
            ClusterKey.Read(keyPath is null ? ClusterKey.DefaultPath : command.FullPath(keyPath), TextFile.ReadAllText);
        return new ClusterClient(cluster, new ServerConnection(key));
    }
}
