namespace BotArmy.Protocols.Http.Expecting;

/// <summary>One compiled check, with its placeholders filled.</summary>
public interface IExpectation
{
    /// <returns>What was expected and what came, or null if it holds.</returns>
    string? Judge(Reply reply);
}
