using static BotArmy.Core.Text.Figures;
using static BotArmy.Core.Text.PlainText;

namespace BotArmy.Features.Capacity;

/// <summary>A capacity at a glance, in 80 columns: the answer, and then the trials from the lowest load up.</summary>
internal static class CapacitySummary
{
    public static string Write(BotCapacity capacity) => Sections(
        [$"CAPACITY  {Headline(capacity)}", .. Wrap("  ", capacity.Message)],
        [
            Columns("Load", "Verdict", "Count", "Failed", "Rate/s", "P50", "P95", "P99"),
            Rule,
            .. capacity.Trials.OrderBy(trial => trial.Load).Select(Row),
        ]);

    private static string Headline(BotCapacity capacity) =>
        capacity.Result is null ? "not found"
        : capacity.LimitedBy == BotCapacityLimit.Target ? $"{capacity}" : $"at least {capacity}";

    private static string Row(BotCapacityTrial trial)
    {
        var total = trial.Result.Requests.Count > 0 ? trial.Result.Requests : trial.Result.Iteration;
        return Columns(
            trial.LoadText,
            trial.Passed ? "passed" : "FAILED",
            [
                Short(total.Count),
                Short(total.Failed + total.Errors),
                Short(total.Rate),
                .. new[] { total.P50, total.P95, total.P99 }.Select(Milliseconds),
            ]);
    }

    private static string Columns(string load, string verdict, params string[] cells) =>
        load.PadRight(17) + verdict.PadRight(8) + string.Concat(cells.Select(cell => cell.PadLeft(9)));
}
