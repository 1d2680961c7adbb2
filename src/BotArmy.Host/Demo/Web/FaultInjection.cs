namespace BotArmy.Host.Demo.Web;

/// <summary>Puts each request through the freeze, the capacity limit, the delay and then the faults.</summary>
internal sealed class FaultInjection(DemoSettings settings)
{
    /// <summary>The longest wait for a turn. It is short, so that one overload does not spoil the next run.</summary>
    private const double MaxQueueMs = 1000;

    private readonly Lock gate = new();
    private double nextTurnMs;
    private double frozenUntilMs;

    public DemoSettings Settings { get; set; } = settings;

    public void Freeze(double durationMs) => Volatile.Write(ref frozenUntilMs, DemoClock.NowMs + durationMs);

    public void ClearQueue()
    {
        lock (gate)
        {
            nextTurnMs = 0;
        }
    }

    public async Task InvokeAsync(HttpContext http, RequestDelegate next)
    {
        var current = Settings;
        await DemoClock.WaitUntilAsync(Volatile.Read(ref frozenUntilMs), http.RequestAborted);
        if (TakeTurn(current.Capacity) is not { } turnMs)
        {
            await Routing.Error(503, "The server is over its capacity.").ExecuteAsync(http);
            return;
        }

        var delayMs = current.DelayMs + (current.JitterMs * Random.Shared.NextDouble());
        await DemoClock.WaitUntilAsync(turnMs + delayMs, http.RequestAborted);
        await (Random.Shared.NextDouble() < current.FaultRate
            ? Routing.Error(500, "A fault, by the server's fault rate.").ExecuteAsync(http)
            : next(http));
    }

    /// <summary>Turns are evenly spaced, so the limit holds whatever the speed of the machine.</summary>
    /// <returns>When the request may start, or null if the queue is full.</returns>
    private double? TakeTurn(double capacity)
    {
        var nowMs = DemoClock.NowMs;
        if (capacity == 0)
        {
            return nowMs;
        }

        lock (gate)
        {
            var turnMs = Math.Max(nowMs, nextTurnMs);
            if (turnMs - nowMs > MaxQueueMs)
            {
                return null;
            }

            nextTurnMs = turnMs + (1000 / capacity);
            return turnMs;
        }
    }
}
