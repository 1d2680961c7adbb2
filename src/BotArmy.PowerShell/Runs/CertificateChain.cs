using System.Security.Cryptography.X509Certificates;

namespace BotArmy.PowerShell.Runs;

/// <summary>A client certificate that knows its issuers, which an X509Certificate2 alone does not.</summary>
internal sealed class CertificateChain(X509Certificate2 leaf, X509Certificate2Collection all) : X509Certificate2(leaf)
{
    /// <summary>The leaf is one of them.</summary>
    public X509Certificate2Collection All => all;
}
