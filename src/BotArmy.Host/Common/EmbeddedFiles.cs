namespace BotArmy.Host.Common;

/// <summary>The text files that are compiled into the program.</summary>
internal static class EmbeddedFiles
{
    public static string Read(string name)
    {
        using var reader = new StreamReader(typeof(EmbeddedFiles).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
