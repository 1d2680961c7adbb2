using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace BotArmy.PowerShell.Runs;

/// <summary>Reads a .pfx file, or several certificates, as one <see cref="CertificateChain"/>.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class CertificateChainAttribute : ArgumentTransformationAttribute
{
    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData)
    {
        var all = UserValue.Unwrap(inputData) switch
        {
            string path => Load(engineIntrinsics.SessionState.Path.GetUnresolvedProviderPathFromPSPath(path)),
            FileInfo file => Load(file.FullName),
            byte[] => null,
            IEnumerable items => [.. items.Cast<object>().Select(LanguagePrimitives.ConvertTo<X509Certificate2>)],
            _ => null,
        };
        return all is null or [] ? inputData
            : new CertificateChain(all.FirstOrDefault(each => each.HasPrivateKey) ?? all[0], all);
    }

    private static X509Certificate2Collection Load(string path)
    {
        try
        {
            var bytes = File.ReadAllBytes(path);
            return X509Certificate2.GetCertContentType(bytes) == X509ContentType.Pkcs12
                ? X509CertificateLoader.LoadPkcs12Collection(bytes, null, X509KeyStorageFlags.Exportable)
                : [X509CertificateLoader.LoadCertificate(bytes)];
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new ArgumentTransformationMetadataException($"Cannot read '{path}'. {fault.Message}", fault);
        }
        catch (CryptographicException fault)
        {
            throw new ArgumentTransformationMetadataException(
                $"'{path}' is no .pfx file, or it has a password. If it has one, pass the result of "
                + "[Security.Cryptography.X509Certificates.X509CertificateLoader]::"
                + "LoadPkcs12CollectionFromFile($path, $password, 'Exportable').",
                fault);
        }
    }
}
