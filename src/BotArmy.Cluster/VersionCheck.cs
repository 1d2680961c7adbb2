using BotArmy.Engine;
using BotArmy.PowerShell.Travel;

namespace BotArmy.Cluster;

/// <summary>What travels is made and read by the same code, so both sides must be of one version.</summary>
internal static class VersionCheck
{
    public static void Require(string version)
    {
        if (version != Wire.Version)
        {
            throw new BotArmyException(
                ErrorId.VersionMismatch,
                $"The server has BotArmy {Wire.Version}, and is asked by {version}. Install one version everywhere.");
        }
    }
}
