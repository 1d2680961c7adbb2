using System.Collections.Concurrent;
using BotArmy.Formats.Text;
using Google.Protobuf.Reflection;

namespace BotArmy.Formats.Protos;

/// <summary>Compiles a .proto file, with what it imports, to the bytes of a FileDescriptorSet.</summary>
public static class ProtoFiles
{
    // In a .NET project, imports start at the project's folder, which is a level or two up.
    private const int ParentsSearched = 3;
    private const int MostKept = 100;
    private const int MostFaultsShown = 5;

    private static readonly ConcurrentDictionary<string, (Sources Sources, byte[] Set)> Kept = [];

    /// <summary>The same files give the same array, which nobody may change.</summary>
    /// <param name="path">A file with another ending is taken to be such a set already.</param>
    /// <param name="importPaths">Folders to look in first.</param>
    public static byte[] Read(string path, IReadOnlyList<string> importPaths)
    {
        var key = string.Join('\n', [path, .. importPaths]);
        if (!Kept.TryGetValue(key, out var known) || known.Sources.HaveChanged)
        {
            var sources = new Sources();
            var isText = path.EndsWith(".proto", StringComparison.OrdinalIgnoreCase);
            known = (sources, isText ? Compile(path, importPaths, sources) : File.ReadAllBytes(sources.Note(path)));
            if (Kept.Count >= MostKept)
            {
                Kept.Clear();
            }

            Kept[key] = known;
        }

        return known.Set;
    }

    private static byte[] Compile(string path, IReadOnlyList<string> importPaths, Sources sources)
    {
        var set = new FileDescriptorSet { FileSystem = sources };
        var folder = new FileInfo(path).Directory;
        importPaths.ToList().ForEach(set.AddImportPath);
        for (var level = 0; folder is not null && level <= ParentsSearched; level++, folder = folder.Parent)
        {
            set.AddImportPath(folder.FullName);
        }

        using var text = sources.OpenText(path);
        set.Add(Path.GetFileName(path), includeInOutput: true, text);
        set.Process();
        if (set.GetErrors().Where(fault => fault.IsError).Take(MostFaultsShown).ToList() is [_, ..] faults)
        {
            var lacksFile = faults.Exists(fault => fault.Message.Contains("unable to find", StringComparison.Ordinal));
            throw new BotArmyException(
                ErrorId.InvalidFile,
                $"'{path}' does not compile.{(lacksFile ? " Give the folder of an import with -ImportPath." : "")}"
                + string.Concat(faults.Select(fault => $"\n{fault.File}, line {fault.LineNumber}: {fault.Message}")));
        }

        using var bytes = new MemoryStream();
        set.Serialize(FileDescriptorSet.Serializer, bytes, includeImports: true);
        return bytes.ToArray();
    }

    /// <summary>Opens files in whatever encoding they have, and remembers when each was written.</summary>
    private sealed class Sources : IFileSystem
    {
        private readonly Dictionary<string, DateTime> written = [];

        public bool HaveChanged => written.Any(file => File.GetLastWriteTimeUtc(file.Key) != file.Value);

        public bool Exists(string path) => File.Exists(path);

        public TextReader OpenText(string path) => TextFile.Open(Note(path));

        public string Note(string path)
        {
            written[path] = File.GetLastWriteTimeUtc(path);
            return path;
        }
    }
}
