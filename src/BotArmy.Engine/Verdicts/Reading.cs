namespace BotArmy.Engine.Verdicts;

/// <summary>What a threshold measured in one group of rows.</summary>
/// <param name="Row">The kind of those rows, if the threshold had others to choose from.</param>
public sealed record Reading(double Actual, string Unit, bool Passed, long Samples, BotStepKind? Row);
