using System.Globalization;
using Grpc.Net.Client;

namespace BotArmy.Tests.Services;

/// <summary>What the benchmark holds bots against: generated stubs in loops, each on its own connection.</summary>
internal static class PlainLoop
{
    /// <param name="args">The address, the number of loops, and the seconds of warm-up and of measuring.</param>
    /// <returns>Calls a second.</returns>
    public static async Task<double> RunAsync(string[] args)
    {
        var numbers = Array.ConvertAll(args[1..], text => int.Parse(text, CultureInfo.InvariantCulture));
        var calls = 0L;
        var loops = Enumerable.Range(0, numbers[0]).Select(_ => Task.Run(async () =>
        {
            using var channel = GrpcChannel.ForAddress(args[0]);
            var client = new Stock.StockClient(channel);
            while (true)
            {
                await client.GetAsync(new Item { Name = "apple", Count = 3 });
                Interlocked.Increment(ref calls);
            }
        })).ToList();
        await Task.Delay(TimeSpan.FromSeconds(numbers[1]));
        var before = Interlocked.Read(ref calls);
        var clock = System.Diagnostics.Stopwatch.StartNew();
        await await Task.WhenAny([.. loops, Task.Delay(TimeSpan.FromSeconds(numbers[2]))]);
        return (Interlocked.Read(ref calls) - before) / clock.Elapsed.TotalSeconds;
    }
}
