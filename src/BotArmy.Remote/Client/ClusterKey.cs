using System.Security.AccessControl;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Security.Principal;
using BotArmy.Reporting.Json;

namespace BotArmy.Remote.Client;

/// <summary>What makes a process one of a cluster: a bearer token, and the one certificate that is trusted.</summary>
public sealed class ClusterKey(string token, X509Certificate2 certificate)
{
    private const string Format = "botarmy-key";
    private const int Version = 1;
    private const int TokenLength = 64;

    public static string DefaultPath => Path.Combine(
        Environment.GetFolderPath(
            Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify),
        "BotArmy",
        "cluster.key");

    public string Token => token;

    /// <summary>Opens dashboards only. It goes in addresses, where the token that runs scripts must not.</summary>
    public string DashboardToken => Convert.ToHexStringLower(Derive("dashboard"), 0, 16);

    public X509Certificate2 Certificate => certificate;

    /// <summary>Tells clusters apart, and gives nothing away.</summary>
    public string Fingerprint => Convert.ToHexStringLower(SHA256.HashData(certificate.RawData), 0, 8);

    /// <summary>Writes a new key, whole or not at all, to a file that no one else can ever read.</summary>
    /// <returns>False if the file exists, in which case it stays as it is.</returns>
    public static bool TryCreate(string path)
    {
        using var pair = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest("CN=botarmy", pair, HashAlgorithmName.SHA256);
        var names = new SubjectAlternativeNameBuilder();
        names.AddDnsName("botarmy");
        request.CertificateExtensions.Add(names.Build());
        using var made =
            request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddYears(50));
        var draft = $"{path}.{Guid.NewGuid():N}.tmp";
        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            using (var file = CreateForOwner(draft))
            {
                JsonSerializer.Serialize(file, new
                {
                    format = Format,
                    formatVersion = Version,
                    token = RandomNumberGenerator.GetHexString(TokenLength, lowercase: true),
                    certificate = made.Export(X509ContentType.Pkcs12),
                });
            }

            File.Move(draft, path, overwrite: false);
            return true;
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            if (File.Exists(draft))
            {
                File.Delete(draft);
            }

            return File.Exists(path)
                ? false
                : throw new BotArmyException(
                    ErrorId.FileAccess, $"Cannot write the key '{path}': {fault.Message}", fault);
        }
    }

    /// <param name="readText">Decodes the file, however it was saved.</param>
    public static ClusterKey Read(string path, Func<string, string> readText)
    {
        try
        {
            using var document = File.Exists(path)
                ? JsonDocument.Parse(readText(path))
                : throw new BotArmyException(
                    ErrorId.FileNotFound, $"There is no cluster key at '{path}'. Make one with: botarmy key <file>");
            var root = new JsonField(document.RootElement);
            return root["format"].Text() == Format && root["formatVersion"].Whole() == Version
                && root["token"].Text() is { Length: TokenLength } token && token.All(char.IsAsciiHexDigit)
                ? new(
                    token, X509CertificateLoader.LoadPkcs12(Convert.FromBase64String(root["certificate"].Text()), null))
                : throw new JsonException();
        }
        catch (Exception fault)
            when (fault is JsonException or FormatException or CryptographicException)
        {
            // The cause is left out, since it may quote the file.
            throw new BotArmyException(
                ErrorId.InvalidFile, $"'{path}' is not a cluster key of this BotArmy. Copy the servers' key again.");
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new BotArmyException(ErrorId.FileAccess, $"Cannot read the key '{path}': {fault.Message}", fault);
        }
    }

    public static bool Matches(string? given, string secret) =>
        CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(given ?? ""), Encoding.UTF8.GetBytes(secret));

    /// <summary>32 secret bytes for one purpose, which tell nothing of those for another.</summary>
    public byte[] Derive(string purpose) =>
        HMACSHA256.HashData(Encoding.UTF8.GetBytes(token), Encoding.UTF8.GetBytes(purpose));

    /// <summary>The system's trust counts for nothing: the other side must hold this very key.</summary>
    public bool Trusts(X509Certificate? shown) =>
        shown?.GetRawCertData().AsSpan().SequenceEqual(certificate.RawData) == true;

    private static FileStream CreateForOwner(string path)
    {
        if (!OperatingSystem.IsWindows())
        {
            return new FileStream(path, new FileStreamOptions
            {
                Mode = FileMode.CreateNew,
                Access = FileAccess.Write,
                UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite,
            });
        }

        var rules = new FileSecurity();
        using var owner = WindowsIdentity.GetCurrent();
        rules.SetAccessRuleProtection(isProtected: true, preserveInheritance: false);
        rules.AddAccessRule(
            new FileSystemAccessRule(owner.User!, FileSystemRights.FullControl, AccessControlType.Allow));
        return new FileInfo(path)
            .Create(FileMode.CreateNew, FileSystemRights.Write, FileShare.None, 4096, default, rules);
    }
}
