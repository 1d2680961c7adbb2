using BotArmy.Protocols.Http.Templates;

namespace BotArmy.Formats.Written.Common;

/// <summary>What an import could not carry over, each with its place.</summary>
/// <param name="folder">Where the files are that requests name.</param>
internal sealed class Losses(string folder)
{
    private readonly List<string> lines = [];

    public IEnumerable<string> Lines => lines.Distinct();

    public void Add(string place, string what) => lines.Add($"Not carried over, at {place}: {what}.");

    /// <summary>
    /// A file that a request sends. If it cannot be read, that is a loss. A network share is never opened.
    /// </summary>
    public byte[]? ReadFile(string place, string name)
    {
        try
        {
            return name.Replace('\\', '/') is ['/', '/', ..]
                ? throw new IOException()
                : PlainData.Read(new FileInfo(Path.Combine(folder, name.Replace('\\', '/'))));
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentException)
        {
            Add(place, $"the file '{name}', which cannot be read here");
            return null;
        }
    }
}
