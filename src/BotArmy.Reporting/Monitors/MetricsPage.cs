using System.Diagnostics.CodeAnalysis;
using System.Net;
using System.Net.Http.Headers;

namespace BotArmy.Reporting.Monitors;

/// <summary>Reads one series of a Prometheus page, or a page that is only a number.</summary>
internal sealed class MetricsPage : IDisposable
{
    /// <summary>A rate has no value until the second reading.</summary>
    public static readonly object NotYet = new();

    private const int MostBytes = 32 << 20;

    private static readonly TimeSpan LongestRead = TimeSpan.FromSeconds(5);

    private readonly Clock clock;
    private readonly Uri address;
    private readonly string wanted;
    private readonly HttpClient client;
    private (double Value, TimeSpan At)? last;

    [SuppressMessage("Security", "CA5359", Justification = "The user asked for it with -SkipCertificateCheck.")]
    public MetricsPage(MonitorSource monitor, Clock clock)
    {
        this.clock = clock;
        var parts = monitor.Address!.Split('#', 2);
        if (!Uri.TryCreate(parts[0], UriKind.Absolute, out address!) || address.Scheme is not ("http" or "https"))
        {
            throw Refusal(
                monitor, "needs a script block, or an address such as http://localhost:9100/metrics#node_load1");
        }

        wanted = parts is [_, var fragment] ? Uri.UnescapeDataString(fragment) : monitor.Name;
        if (parts.Length > 1 && SeriesQuery.Parse(wanted) is null)
        {
            throw Refusal(monitor, $"cannot read the series '{wanted}'. Write {SeriesQuery.Forms}");
        }

        var handler = new SocketsHttpHandler { UseProxy = false, AutomaticDecompression = DecompressionMethods.All };
        handler.SslOptions.RemoteCertificateValidationCallback =
            monitor.SkipCertificateCheck ? static (_, _, _, _) => true : null;
        client = new HttpClient(handler) { Timeout = LongestRead, MaxResponseContentBufferSize = MostBytes };
        client.DefaultRequestHeaders.Accept.ParseAdd("text/plain, */*;q=0.1");
        if (address.UserInfo.Length > 0)
        {
            var login = Convert.ToBase64String(Encoding.UTF8.GetBytes(Uri.UnescapeDataString(address.UserInfo)));
            client.DefaultRequestHeaders.Authorization = new AuthenticationHeaderValue("Basic", login);
        }
    }

    public async Task<object?> ReadAsync()
    {
        var page = await client.GetStringAsync(address);
        var query = SeriesQuery.Parse(wanted);
        var value = double.TryParse(page, NumberStyles.Float, CultureInfo.InvariantCulture, out var only) ? only
            : query?.SumIn(page) ?? throw new FormatException(
                $"Its page has no series {wanted}. Name one after a # in the address, as {SeriesQuery.Forms}.");
        if (query is not { IsRate: true })
        {
            return value;
        }

        // A counter that has gone down was restarted from 0.
        var before = last;
        last = (value, clock.Now);
        return before is var (earlier, at)
            ? (value < earlier ? value : value - earlier) / (clock.Now - at).TotalSeconds
            : NotYet;
    }

    public void Dispose() => client.Dispose();

    private static BotArmyException Refusal(MonitorSource monitor, string why) =>
        new(ErrorId.InvalidArgument, $"The monitor '{monitor.Name}' {why}.");
}
