using System.Collections.Concurrent;

namespace BotArmy.Engine.Metrics;

/// <summary>The steps of a run. Names past the limit share one row for each kind, so totals stay right.</summary>
public sealed class StepTable(Action<string> warn)
{
    public const int MostSteps = 2000;
    public const string Overflow = "(other)";

    private readonly ConcurrentDictionary<StepKey, Step> byKey = new();
    private readonly List<Step> byIndex = [];

    public Step this[int index]
    {
        get
        {
            lock (byIndex)
            {
                return byIndex[index];
            }
        }
    }

    public Step Get(StepKey key) => byKey.TryGetValue(key, out var step) ? step : Add(key);

    private Step Add(StepKey key)
    {
        lock (byIndex)
        {
            if (byIndex.Count >= MostSteps && key.Kind != BotStepKind.Iteration && !byKey.ContainsKey(key))
            {
                key = key with { Name = Overflow };
                if (!byKey.ContainsKey(key))
                {
                    warn($"The run has over {MostSteps} step names, so the rest are counted as '{Overflow}'. "
                        + "Give requests whose address varies a -Name.");
                }
            }

            if (!byKey.TryGetValue(key, out var step))
            {
                byIndex.Add(byKey[key] = step = new Step(byIndex.Count, key));
            }

            return step;
        }
    }
}
