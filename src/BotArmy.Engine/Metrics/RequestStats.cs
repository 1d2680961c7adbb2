using System.Runtime.InteropServices;

namespace BotArmy.Engine.Metrics;

/// <summary>The details of many requests, added up.</summary>
public sealed class RequestStats
{
    /// <summary>By <see cref="RequestPhase"/>.</summary>
    public Histogram[] Phases { get; } = [new(), new(), new(), new(), new()];

    /// <summary>How many requests ended with each status.</summary>
    public Dictionary<int, long> Statuses { get; } = [];

    public long BytesSent { get; set; }

    public long BytesReceived { get; set; }

    public Histogram this[RequestPhase phase] => Phases[(int)phase];

    public void Record(RequestDetails request)
    {
        for (var phase = 0; phase < RequestDetails.PhaseCount; phase++)
        {
            if (request[(RequestPhase)phase] is { } time)
            {
                Phases[phase].Record(time);
            }
        }

        if (request.Status != 0)
        {
            CollectionsMarshal.GetValueRefOrAddDefault(Statuses, request.Status, out _)++;
        }

        BytesSent += request.BytesSent;
        BytesReceived += request.BytesReceived;
    }

    public void Add(RequestStats other)
    {
        for (var phase = 0; phase < RequestDetails.PhaseCount; phase++)
        {
            Phases[phase].Add(other.Phases[phase]);
        }

        foreach (var (status, count) in other.Statuses)
        {
            CollectionsMarshal.GetValueRefOrAddDefault(Statuses, status, out _) += count;
        }

        BytesSent += other.BytesSent;
        BytesReceived += other.BytesReceived;
    }
}
