using BotArmy.Engine.Load;

namespace BotArmy.PowerShell.Armies;

/// <summary>Reads the hashtables of -Stage.</summary>
internal static class StageInput
{
    private const string Example = "Write each stage like @{ Duration = '30s'; Count = 100 }, or with Rate for Count.";

    /// <returns>The stages, and whether they give rates and not counts.</returns>
    public static (LoadStage[] Stages, bool AreRates) Read(object[] given)
    {
        var stages = given.Select((stage, place) => ReadOne(stage, place + 1)).ToList();
        return stages.TrueForAll(stage => stage.IsRate == stages[0].IsRate)
            ? ([.. stages.Select(stage => stage.Stage)], stages[0].IsRate)
            : throw new BotArmyException(ErrorId.InvalidArgument, "The stages must all have a Count, or all a Rate.");
    }

    private static (LoadStage Stage, bool IsRate) ReadOne(object given, int number)
    {
        if (UserValue.Plain(given) is not IDictionary table)
        {
            throw Fault(number, "it is no hashtable.");
        }

        var values = table.Keys.Cast<object>().ToDictionary(
            key => $"{key}", key => UserValue.Plain(table[key]), StringComparer.OrdinalIgnoreCase);
        var level = values.ContainsKey("Rate") ? "Rate" : "Count";
        if (values.Count != 2 || !values.TryGetValue("Duration", out var duration) || !values.TryGetValue(level, out var amount))
        {
            throw Fault(number, $"it has the keys '{string.Join("', '", values.Keys)}'.");
        }

        var most = level == "Rate" ? LoadPlan.HighestRate : LoadPlan.MostBots;
        if (amount is null || !LanguagePrimitives.TryConvertTo(amount, out double value)
            || !(value >= 0 && value <= most) || (level == "Count" && !double.IsInteger(value)))
        {
            throw Fault(number, $"its {level} must be a {(level == "Count" ? "whole " : "")}number from 0 to {most}.");
        }

        try
        {
            return (new LoadStage(Durations.From(duration), value), level == "Rate");
        }
        catch (BotArmyException fault)
        {
            throw new BotArmyException(fault.Id, $"Stage {number}: {fault.Message}");
        }
    }

    private static BotArmyException Fault(int number, string cause) =>
        new(ErrorId.InvalidArgument, $"Stage {number}: {cause} {Example}");
}
