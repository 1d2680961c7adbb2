namespace BotArmy.Architecture.Tests;

public class FolderTests
{
    public static TheoryData<string> Projects => [.. Product.Projects];

    [Theory]
    [MemberData(nameof(Projects))]
    public void The_folders_of_a_project_depend_one_way(string project)
    {
        var uses = Product.Uses.Where(use => use.From.Project == project && use.To.Project == project).ToList();
        var across = uses.Where(use => use.From.Folder != use.To.Folder).ToList();
        var next = across.ToLookup(use => use.From.Folder, use => use.To.Folder);
        var inCycles = across.Where(use => Reachable(use.To.Folder, next).Contains(use.From.Folder)).ToList();

        Assert.NotEmpty(uses);
        Assert.True(inCycles.Count == 0, string.Join('\n', inCycles
            .GroupBy(use => (use.From.Folder, use.To.Folder)).OrderBy(pair => pair.Count())
            .Select(pair => $"{pair.Count()} uses, such as {pair.First().From} of {pair.First().To}")));
    }

    /// <summary>The other tests find a type's folder by this.</summary>
    [Theory]
    [MemberData(nameof(Projects))]
    public void Each_type_has_a_file_of_its_name(string project)
    {
        using var module = Product.Read(project);
        var written = module.Types.Where(type => type.Namespace.StartsWith("BotArmy", StringComparison.Ordinal));

        Assert.DoesNotContain(written, type => !Product.HasFile(project, type.Name));
    }

    [Fact]
    public void No_feature_knows_another()
    {
        var uses = Product.Uses.Where(use => use is { From.Project: "Features", To.Project: "Features" }).ToList();

        Assert.NotEmpty(uses);
        Assert.DoesNotContain(uses, use => use.From.Folder.Split('/')[0] != use.To.Folder.Split('/')[0]);
    }

    [Fact]
    public void Our_protocols_use_only_what_a_plug_in_may()
    {
        using var module = Product.Read("Protocols");
        var used = module.GetTypeReferences()
            .Where(type => type.Namespace.StartsWith("BotArmy", StringComparison.Ordinal)).ToList();

        Assert.Contains(used, type => type.Name == "Leaf");
        Assert.DoesNotContain(used, type => type.Namespace is not ("BotArmy" or "BotArmy.Plugins"));
    }

    private static HashSet<string> Reachable(string start, ILookup<string, string> next)
    {
        var seen = new HashSet<string> { start };
        var pending = new Stack<string>(seen);
        while (pending.TryPop(out var folder))
        {
            next[folder].Where(seen.Add).ToList().ForEach(pending.Push);
        }

        return seen;
    }
}
