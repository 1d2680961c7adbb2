namespace BotArmy.Cluster.Common;

/// <summary>What travels is made and read by the same code, so both sides must be of one version.</summary>
internal static class VersionCheck
{
    public static void Require(string version)
    {
        if (version != WireFormat.Version)
        {
            throw new BotArmyException(
                ErrorId.VersionMismatch,
                $"The server has BotArmy {WireFormat.Version}, and is asked by {version}. "
                + "Install one version everywhere.");
        }
    }
}
