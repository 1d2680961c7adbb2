namespace BotArmy.Tests.Services;

/// <summary>Is answered as a chat API does: after some thought, a word at a time, and it is slow to hang up.</summary>
internal sealed record Question(string Prompt)
{
    public async IAsyncEnumerable<string> AnswerAsync()
    {
        await Task.Delay(60);
        foreach (var word in Prompt.Split(' ').Append("[DONE]"))
        {
            yield return word;
        }

        await Task.Delay(200);
    }
}
