namespace BotArmy.Tests;

/// <summary>Files written by other tools. They live beside the checkout, and may be absent.</summary>
internal static class Corpus
{
    private static readonly string Folder = Path.GetFullPath(Path.Combine(Checkout(), "..", "shared", "corpus"));

    public static string? SkipReason => Directory.Exists(Folder) ? null : "../shared/corpus is absent.";

    public static string PathOf(string name) => Path.Combine(Folder, name);

    public static string Checkout()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "BotArmy.PowerShell.sln")))
        {
            folder = folder.Parent;
        }

        return folder.FullName;
    }
}
