namespace BotArmy.Cluster.Api;

/// <summary>
/// The folder of --trees. A name finds a file inside it or nothing: the name is never used as a path.
/// </summary>
internal sealed class TreeFolder(string? root)
{
    // A link may lead anywhere, so neither a linked file nor a linked folder is looked at.
    private static readonly EnumerationOptions Inside = new()
    {
        RecurseSubdirectories = true,
        AttributesToSkip = FileAttributes.ReparsePoint | FileAttributes.Hidden,
    };

    /// <param name="name">Relative to the folder, with or without its extension.</param>
    public string Find(string name, params string[] extensions)
    {
        if (root is null)
        {
            throw new BotArmyException(
                ErrorId.InvalidArgument, "This server has no trees. Start it with --trees <folder>.");
        }

        var files = Directory.EnumerateFiles(root, "*", Inside)
            .Where(file => extensions.Contains(Path.GetExtension(file), StringComparer.OrdinalIgnoreCase))
            .ToDictionary(file => Path.GetRelativePath(root, file).Replace(Path.DirectorySeparatorChar, '/'));
        return extensions.Prepend("").Select(extension => files.GetValueOrDefault(name + extension)).OfType<string>()
            .FirstOrDefault()
            ?? throw new BotArmyException(
                ErrorId.FileNotFound,
                $"--trees has no {string.Join(" or ", extensions)} file named '{name}'. Links are not followed.");
    }
}
