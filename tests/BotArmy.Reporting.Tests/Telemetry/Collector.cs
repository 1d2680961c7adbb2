using System.Net;
using System.Net.Sockets;
using System.Text;

namespace BotArmy.Reporting.Tests.Telemetry;

/// <summary>
/// An OTLP/HTTP collector on loopback, which reads as much of the protocol's messages as the tests need.
/// </summary>
internal sealed class Collector : IDisposable
{
    private readonly HttpListener listener = new();

    public Collector(int status = 200)
    {
        using (var probe = new TcpListener(IPAddress.Loopback, 0))
        {
            probe.Start();
            Address = new Uri($"http://{probe.LocalEndpoint}/");
        }

        listener.Prefixes.Add(Address.ToString());
        listener.Start();
        _ = ServeAsync(status);
    }

    public Uri Address { get; }

    /// <summary>
    /// Each export's path, and its values by "name label=value ...", the labels in alphabetical order.
    /// </summary>
    public List<(string Path, Dictionary<string, double> Values)> Exports { get; } = [];

    public void Dispose() => listener.Close();

    private static Dictionary<string, double> Read(byte[] request) => (
        from resource in Fields(request)[1]
        from scope in Fields(resource)[2]
        from metric in Fields(scope)[2].Select(Fields)
        from gaugeOrSum in metric[5].Concat(metric[7])
        from point in Fields(gaugeOrSum)[1].Select(Fields)
        let labels = point[7].Select(Fields).Select(label => $"{Text(label)}={Text(Fields(label[2].Single()))}")
        let series = $"{Text(metric)} {string.Join(' ', labels.Order(StringComparer.Ordinal))}"
        select (series, BitConverter.ToDouble(point[4].Single())))
        .ToDictionary();

    private static string Text(ILookup<int, byte[]> message) => Encoding.UTF8.GetString(message[1].Single());

    private static ILookup<int, byte[]> Fields(byte[] message)
    {
        var (reader, fields) = (new BinaryReader(new MemoryStream(message)), new List<(int Number, byte[] Value)>());
        while (reader.BaseStream.Position < message.Length)
        {
            var tag = reader.Read7BitEncodedInt();
            fields.Add((tag >> 3, (tag & 7) switch
            {
                0 => BitConverter.GetBytes(reader.Read7BitEncodedInt64()),
                1 => reader.ReadBytes(8),
                2 => reader.ReadBytes(reader.Read7BitEncodedInt()),
                _ => reader.ReadBytes(4),
            }));
        }

        return fields.ToLookup(each => each.Number, each => each.Value);
    }

    private async Task ServeAsync(int status)
    {
        while (listener.IsListening)
        {
            var (context, body) = (await listener.GetContextAsync().ConfigureAwait(false), new MemoryStream());
            await context.Request.InputStream.CopyToAsync(body).ConfigureAwait(false);
            Exports.Add((context.Request.Url.AbsolutePath, Read(body.ToArray())));
            context.Response.StatusCode = status;
            context.Response.Close();
        }
    }
}
