namespace BotArmy.Cluster.Grains;

/// <summary>What came of an operation. With no result and no error, it was withdrawn and took nothing.</summary>
/// <param name="Number">Its place among the grain's answers to that server.</param>
internal sealed record Answer(long Number, long Operation, CallResult? Result, ErrorResponse? Error);
