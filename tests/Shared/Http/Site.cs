using System.IO.Compression;
using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.AspNetCore.Server.Kestrel.Https;

namespace BotArmy.Tests;

/// <summary>
/// Kestrel on loopback, started once for all tests. It describes each request in its reply; the query's status, to,
/// cookie and encoding shape that reply.
/// </summary>
internal static class Site
{
    public const int Crowd = 150;

    private static readonly TaskCompletionSource Gathered = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private static readonly Uri[] Addresses = Start();
    private static int arrived;

    public static Uri Plain => Addresses[0];

    public static Uri Other => Addresses[1];

    public static Uri Secure => Addresses[2];

    public static Uri Http2 => Addresses[3];

    /// <summary>Hangs up after the handshake, unless it got a certificate for "bot" that is in date.</summary>
    public static Uri Guarded => Addresses[4];

    public static byte[] NewCertificate(string name, int daysLeft = 1)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        using var certificate = new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256)
            .CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-9), DateTimeOffset.UtcNow.AddDays(daysLeft));
        return certificate.Export(X509ContentType.Pkcs12);
    }

    private static Uri[] Start()
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrel(kestrel =>
        {
            kestrel.Listen(IPAddress.Loopback, 0);
            kestrel.Listen(IPAddress.Loopback, 0);
            kestrel.Listen(IPAddress.Loopback, 0, port => port.UseHttps(new HttpsConnectionAdapterOptions
            {
                ServerCertificate = X509CertificateLoader.LoadPkcs12(NewCertificate("server"), null),
                ClientCertificateMode = ClientCertificateMode.AllowCertificate,
                ClientCertificateValidation = (_, _, _) => true,
                CheckCertificateRevocation = false,
            }));
            kestrel.Listen(IPAddress.Loopback, 0, port => port.Protocols = HttpProtocols.Http2);
            kestrel.Listen(IPAddress.Loopback, 0, port => port.UseHttps(new HttpsConnectionAdapterOptions
            {
                ServerCertificate = X509CertificateLoader.LoadPkcs12(NewCertificate("server"), null),
                ClientCertificateMode = ClientCertificateMode.RequireCertificate,
                ClientCertificateValidation = (shown, _, _) =>
                    shown.NotAfter > DateTime.Now && shown.Subject == "CN=bot",
                CheckCertificateRevocation = false,
            }));
        });
        var app = builder.Build();
        app.Run(AnswerAsync);
        Task.Run(() => app.StartAsync()).Wait();
        return [.. app.Urls.Select(url => new Uri(url))];
    }

    private static async Task AnswerAsync(HttpContext context)
    {
        var (request, response, query) = (context.Request, context.Response, context.Request.Query);
        if (request.Path == "/gather")
        {
            _ = Interlocked.Increment(ref arrived) == Crowd && Gathered.TrySetResult();
            await Gathered.Task;
        }

        if (request.Path == "/events")
        {
            response.ContentType = "text/event-stream";
            await response.WriteAsync($"data: {context.Connection.Id}\n\n");
            await response.Body.FlushAsync();
            await Task.Delay(Timeout.Infinite, context.RequestAborted);
        }

        var form = request.ContentType?.StartsWith("multipart", StringComparison.Ordinal) == true
            ? await request.ReadFormAsync()
            : FormCollection.Empty;
        var seen = new
        {
            request.Method,
            Path = request.Path.Value,
            request.Protocol,
            Connection = context.Connection.Id,
            Client = context.Connection.ClientCertificate?.Subject,
            Headers = request.Headers.ToDictionary(header => header.Key, header => header.Value.ToString()),
            Body = await new StreamReader(request.Body).ReadToEndAsync(),
            Form = string.Join('|', form.Select(field => $"{field.Key}={field.Value}")
                .Concat(form.Files.Select(file => $"{file.Name}={file.FileName} {file.ContentType} {file.Length}"))),
        };
        response.StatusCode = int.TryParse(query["status"], out var status) ? status : 200;
        (response.Headers.Location, response.Headers.SetCookie) = (query["to"], query["cookie"]);
        response.Headers.ContentEncoding = query["encoding"];
        await using var body = (string)query["encoding"] switch
        {
            "gzip" => new GZipStream(response.Body, CompressionLevel.Fastest),
            "br" => new BrotliStream(response.Body, CompressionLevel.Fastest),
            "deflate" => new ZLibStream(response.Body, CompressionLevel.Fastest),
            _ => response.Body,
        };
        await System.Text.Json.JsonSerializer.SerializeAsync(body, seen);
    }
}
