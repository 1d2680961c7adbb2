namespace BotArmy.Reporting.Monitors;

/// <summary>One entry of -Monitor: a gauge's name, and the script or the address that gives its values.</summary>
public sealed record MonitorSource(string Name, Script? Script, string? Address)
{
    public bool SkipCertificateCheck { get; init; }
}
