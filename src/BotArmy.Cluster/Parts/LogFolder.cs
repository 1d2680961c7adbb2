namespace BotArmy.Cluster.Parts;

/// <summary>The logs of this server's bots, one for each army, in a private folder that ends with the server.</summary>
internal sealed class LogFolder : IDisposable
{
    public const int MostBytes = 64 << 20;

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("botarmy-serve-");

    public string PathOf(Guid army) => Path.Combine(folder.FullName, $"{army}.log");

    public bool IsTooLong(Guid army) => new FileInfo(PathOf(army)) is { Exists: true, Length: > MostBytes };

    /// <summary>The log's whole lines: the latest, if there are too many.</summary>
    public byte[] Read(Guid army)
    {
        if (!File.Exists(PathOf(army)))
        {
            return [];
        }

        using var file =
            new FileStream(PathOf(army), FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        var length = file.Length;
        var tail = new byte[Math.Min(length, MostBytes)];
        file.Position = length - tail.Length;
        file.ReadExactly(tail);
        var start = length > tail.Length ? Array.IndexOf(tail, (byte)'\n') + 1 : 0;
        return tail[start..(Array.LastIndexOf(tail, (byte)'\n') + 1)];
    }

    public void Delete(Guid army) => File.Delete(PathOf(army));

    public void Dispose()
    {
        if (Directory.Exists(folder.FullName))
        {
            folder.Delete(recursive: true);
        }
    }
}
