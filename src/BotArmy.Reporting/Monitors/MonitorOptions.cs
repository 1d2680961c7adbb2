using System.Text.Json.Serialization;
using BotArmy.Engine.Bots;

namespace BotArmy.Reporting.Monitors;

/// <summary>Samples the target into gauges, each second of the load.</summary>
public sealed record MonitorOptions : IRunFeature
{
    [Replay(ReplayMode.Never)]
    public IReadOnlyList<MonitorSource> Monitor { get; init; } = [];

    /// <summary>Set by a server, since only one of a cluster should sample.</summary>
    [JsonIgnore]
    public Func<bool>? IsOnDuty { get; init; }

    public void Attach(IRun run)
    {
        foreach (var source in Monitor)
        {
            var sampler = new RunLocal<Sampler>(_ => new Sampler(source, (Run)run, IsOnDuty)).Of(run);
            ((Run)run).LoadBegan += sampler.Begin;
        }
    }
}
