namespace BotArmy.Protocols.Http.Extraction;

/// <summary>One kind of source of -Extract, with its placeholders filled.</summary>
internal interface IFinder
{
    /// <summary>The value that the source gives when it stands alone.</summary>
    bool TryFind(ExtractionSource from, out object? value);

    /// <summary>Every match, for all: and random:.</summary>
    object?[] FindAll(ExtractionSource from);
}
