using ArchUnitNET.Domain;
using ArchUnitNET.Loader;
using BotArmy.Tests;
using Mono.Cecil;

namespace BotArmy.Architecture.Tests;

/// <summary>The compiled product, with each type placed in the folder of the file that has its name.</summary>
internal static class Product
{
    public static string Source { get; } = Path.Combine(Corpus.Checkout(), "src");

    public static string[] Projects { get; } =
        [.. Directory.GetDirectories(Source).Select(folder => Path.GetFileName(folder)["BotArmy.".Length..])];

    private static string Compiled => Path.Combine(Corpus.Checkout(), "artifacts", "host");

    private static Dictionary<(string Project, string Type), string> Folders { get; } = Projects
        .SelectMany(project => Directory.GetFiles(FolderOf(project), "*.cs", SearchOption.AllDirectories)
            .Select(file => (project, file)))
        .ToDictionary(
            each => (each.project, Path.GetFileNameWithoutExtension(each.file)),
            each => Path.GetRelativePath(FolderOf(each.project), Path.GetDirectoryName(each.file)).Replace('\\', '/'));

    /// <summary>Each use of one of our types by another, in a signature or in a method's body.</summary>
    public static (Place From, Place To)[] Uses => field ??=
    [
        .. new ArchLoader()
            .LoadFilteredDirectory(Compiled, "BotArmy.*.dll").LoadFilteredDirectory(Compiled, "botarmy.dll")
            .Build().Types
            .SelectMany(type => type.Dependencies.Select(use => (From: PlaceOf(type), To: PlaceOf(use.Target))))
            .Where(use => use is { From: not null, To: not null })
            .Distinct(),
    ];

    public static string FolderOf(string project) => Path.Combine(Source, $"BotArmy.{project}");

    public static ModuleDefinition Read(string project) =>
        ModuleDefinition.ReadModule(
            Path.Combine(Compiled, project == "Host" ? "botarmy.dll" : $"BotArmy.{project}.dll"));

    public static bool HasFile(string project, string type) => Folders.ContainsKey((project, type.Split('`')[0]));

    private static Place PlaceOf(IType type)
    {
        var assembly = type.Assembly?.Name.Split(',')[0] ?? "";
        var project = assembly == "botarmy" ? "Host" : assembly.Replace("BotArmy.", "", StringComparison.Ordinal);
        var outermost = type.FullName.Split('+', '/', '`')[0];
        var dot = outermost.LastIndexOf('.');
        return Folders.TryGetValue((project, outermost[(dot + 1)..]), out var folder)
            ? new(project, folder, outermost[..Math.Max(dot, 0)], outermost[(dot + 1)..])
            : null;
    }

    public sealed record Place(string Project, string Folder, string Namespace, string Type)
    {
        public override string ToString() => $"{Project}/{Folder}/{Type}";
    }
}
