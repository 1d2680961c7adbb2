using System.Collections.Immutable;
using System.Reflection;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using BotArmy.Remote.Serialization;
using BotArmy.Reporting.Monitors;
using BotArmy.Scripting;

namespace BotArmy.PowerShell.Runs;

/// <summary>Fills the options of every feature from the parameters that have their names.</summary>
internal static class OptionBinder
{
    private static readonly Dictionary<string, PropertyInfo> Options =
        RunFeatures.Types.SelectMany(feature => feature.GetProperties()).ToDictionary(option => option.Name);

    public static ImmutableList<IRunFeature> Bind(PSCmdlet command)
    {
        var features =
            RunFeatures.Types.ToDictionary(type => type, type => (IRunFeature)Activator.CreateInstance(type)!);
        foreach (var name in command.MyInvocation.BoundParameters.Keys)
        {
            if (Options.TryGetValue(name, out var option)
                && command.GetType().GetProperty(name)!.GetValue(command) is { } value)
            {
                option.SetValue(features[option.DeclaringType!], Convert(name, value, command));
            }
        }

        return [.. RunFeatures.Types.Select(type => features[type])];
    }

    /// <returns>Null for a parameter that is no feature's option.</returns>
    public static ReplayMode? ReplayModeOf(string parameter) => Options.TryGetValue(parameter, out var option)
        ? option.GetCustomAttribute<ReplayAttribute>()?.Mode ?? ReplayMode.ByValue
        : null;

    /// <summary>PowerShell's values as data that can travel.</summary>
    private static object Convert(string name, object value, PSCmdlet command) => value switch
    {
        SwitchParameter flag => flag.IsPresent,
        ScriptBlock block => ScriptCapture.From(command, block),
        X509Certificate2 certificate => Export(certificate),
        IDictionary table when name == nameof(MonitorOptions.Monitor) => MonitorInput.Read(table, (RunCommand)command),
        string path when name.EndsWith("Path", StringComparison.Ordinal) => command.FullPath(path),
        _ => value,
    };

    private static byte[] Export(X509Certificate2 certificate)
    {
        try
        {
            return certificate.HasPrivateKey
                ? ((certificate as CertificateChain)?.All ?? [certificate]).Export(X509ContentType.Pkcs12)!
                : throw new CryptographicException("It has none.");
        }
        catch (CryptographicException fault)
        {
            throw new BotArmyException(
                ErrorId.InvalidArgument,
                $"The private key of -Certificate '{certificate.Subject}' cannot be read. {fault.Message} "
                + "Load a .pfx file that holds the key, as exportable.",
                fault);
        }
    }
}
