using BotArmy.Formats.Written.Common;

namespace BotArmy.Formats.Written.Curl;

/// <summary>Reads the curl commands in a text, as a browser's "Copy as cURL" writes them.</summary>
internal static class CurlText
{
    /// <param name="firstLine">The line of its file on which the text begins.</param>
    public static List<WrittenRequest> Read(string text, Losses losses, int firstLine = 1)
    {
        var requests = new List<WrittenRequest>();
        string PlaceOf(int line) => $"line {line + firstLine - 1}";
        var commands = ShellWords.Split(
            text, (line, found) => losses.Add(PlaceOf(line), $"the shell's {found}, which stays as text"));
        foreach (var (line, words) in commands)
        {
            if (words.SkipWhile(word => word == "$").ToList() is ["curl" or "curl.exe", .. var rest])
            {
                requests.Add(new CurlCommand(PlaceOf(line), losses).Read(rest));
            }
            else
            {
                losses.Add(PlaceOf(line), "a command other than curl");
            }
        }

        return requests.Count > 0 ? requests : throw new BotArmyException(
            ErrorId.InvalidArgument,
            "The text has no curl command. In a browser's Network tab, choose Copy as cURL, for bash or cmd.");
    }
}
