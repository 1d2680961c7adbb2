namespace BotArmy.Tests;

/// <summary>A test that reads the <see cref="Corpus"/>, and reports itself skipped without it.</summary>
public sealed class CorpusFactAttribute : FactAttribute
{
    public CorpusFactAttribute() => Skip = Corpus.SkipReason;
}
