using BotArmy.Core.Text;

namespace BotArmy.Plugins;

/// <summary>Puts what a server sent into the cause of a failure, which is one line of bounded length.</summary>
public static class Wording
{
    private const string ExampleMark = ". Request: ";

    /// <summary>A cause, and a request that had it. A search for a failure goes by the cause alone.</summary>
    public static string WithExample(string cause, string request) => cause.TrimEnd('.') + ExampleMark + request;

    public static string WithoutExample(string cause) => cause.Split(ExampleMark, 2)[0];

    /// <summary>The text with each run of white space as one space.</summary>
    public static string OneLine(string text) => PlainText.OneLine(text);

    /// <summary>On one line, and ended with dots if it is longer than this.</summary>
    public static string Short(string text, int longest) => PlainText.Fit(OneLine(text), longest).TrimEnd();

    /// <summary>The first few, and how many more there are.</summary>
    public static string List(IEnumerable<string> items, int most) => Listing.Of([.. items], item => item, most);

    /// <summary>Those that are spelled most like the word come first.</summary>
    public static IEnumerable<string> NearestFirst(IEnumerable<string> items, string word) =>
        items.OrderBy(item => Spelling.Distance(word, item));
}
