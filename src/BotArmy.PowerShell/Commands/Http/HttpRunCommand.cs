using System.Management.Automation;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using BotArmy.Engine;
using BotArmy.Protocols.Http;

namespace BotArmy.PowerShell.Commands.Http;

/// <summary>The HTTP parameters of the cmdlets that run bots.</summary>
public abstract class HttpRunCommand : BotCommand
{
    private protected HttpRunCommand()
    {
    }

    /// <summary>The address that relative URIs go to, such as http://localhost:8080. A path in it is kept.</summary>
    [Parameter]
    public Uri? BaseUri { get; set; }

    /// <summary>Lets all bots draw on one pool of connections. Without it each has its own, as real users do.</summary>
    [Parameter]
    public SwitchParameter ShareConnections { get; set; }

    /// <summary>Accepts any server certificate, such as a test server's self-signed one.</summary>
    [Parameter]
    public SwitchParameter SkipCertificateCheck { get; set; }

    /// <summary>
    /// A client certificate with its private key, for servers that ask for one. Get-PfxCertificate reads one.
    /// </summary>
    [Parameter]
    public X509Certificate2? Certificate { get; set; }

    /// <summary>The version of HTTP: 1.1, the default, or 2.</summary>
    [Parameter]
    [ValidateSet("1.1", "2", "2.0")]
    public string HttpVersion { get; set; } = "1.1";

    /// <summary>
    /// A proxy for every request, such as http://user:password@localhost:3128. Without it, none is used.
    /// </summary>
    [Parameter]
    public Uri? Proxy { get; set; }

    /// <summary>The most bytes in a response's body, also once decompressed. The default is 32MB.</summary>
    [Parameter]
    [ValidateRange(1, HttpOptions.LargestBodySize)]
    public int MaximumBodySize { get; set; } = HttpOptions.DefaultBodySize;

    /// <summary>
    /// How many redirects a request follows before it fails. With 0 the redirect is the response. The default is 10.
    /// </summary>
    [Parameter]
    [ValidateRange(0, HttpOptions.MostRedirections)]
    public int MaximumRedirection { get; set; } = HttpOptions.DefaultRedirections;

    /// <summary>
    /// Adds a W3C traceparent header to each request, and keeps the trace ids of the slowest and the failed.
    /// </summary>
    [Parameter]
    public SwitchParameter TraceParent { get; set; }

    private protected HttpOptions ToHttpOptions() => new()
    {
        BaseUri = BaseUri,
        ShareConnections = ShareConnections,
        SkipCertificateCheck = SkipCertificateCheck,
        Certificate = Certificate is null ? null : Export(Certificate),
        Http2 = HttpVersion != "1.1",
        Proxy = Proxy,
        MaximumBodySize = MaximumBodySize,
        MaximumRedirection = MaximumRedirection,
        TraceParent = TraceParent,
    };

    private static byte[] Export(X509Certificate2 certificate)
    {
        try
        {
            return certificate.HasPrivateKey
                ? certificate.Export(X509ContentType.Pkcs12)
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
