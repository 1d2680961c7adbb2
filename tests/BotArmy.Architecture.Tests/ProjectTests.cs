using System.Xml.Linq;
using Mono.Cecil;

namespace BotArmy.Architecture.Tests;

public class ProjectTests
{
    // The table of docs/architecture.md. A project may also use what those in its row may use.
    private static readonly Dictionary<string, string[]> MayUse = new()
    {
        ["Structures"] = [],
        ["Core"] = ["Structures"],
        ["Engine"] = ["Core"],
        ["Features"] = ["Engine"],
        ["Protocols"] = ["Core"],
        ["Formats"] = ["Core", "Protocols"],
        ["Reporting"] = ["Engine"],
        ["Scripting"] = ["Core", "Protocols"],
        ["Remote"] = ["Features", "Protocols", "Reporting"],
        ["PowerShell"] = ["Formats", "Remote", "Scripting"],
        ["Cluster"] = ["Formats", "Remote", "Scripting"],
        ["Host"] = ["Cluster", "PowerShell"],
    };

    public static TheoryData<string> Projects => [.. Product.Projects];

    [Theory]
    [MemberData(nameof(Projects))]
    public void A_project_references_only_what_its_row_allows(string project)
    {
        var declared = ProjectFile(project).Descendants("ProjectReference")
            .Select(reference => Path.GetFileNameWithoutExtension(reference.Attribute("Include").Value));
        var ours =
            declared.Concat(ReferencesOf(project)).Where(name => name.StartsWith("BotArmy.", StringComparison.Ordinal));

        Assert.Empty(ours.Except(Allowed(project).Select(name => $"BotArmy.{name}")));
    }

    [Theory]
    [MemberData(nameof(Projects))]
    public void Internals_are_visible_to_the_own_tests_or_for_a_reason_in_the_project_file(string project)
    {
        using var module = Product.Read(project);
        var friends = module.Assembly.CustomAttributes
            .Where(attribute => attribute.AttributeType.Name == "InternalsVisibleToAttribute")
            .Select(attribute => (string)attribute.ConstructorArguments[0].Value);
        var explained = ProjectFile(project).Descendants("InternalsVisibleTo")
            .Where(friend => friend.PreviousNode is XComment)
            .Select(friend => friend.Attribute("Include").Value);

        Assert.Equal([$"BotArmy.{project}.Tests"], friends.Except(explained));
    }

    [Theory]
    [MemberData(nameof(Projects))]
    public void Only_four_projects_know_PowerShell(string project) => Assert.Equal(
        project is "Scripting" or "PowerShell" or "Cluster" or "Host",
        ReferencesOf(project).Contains("System.Management.Automation"));

    [Theory]
    [InlineData("Core")]
    [InlineData("Engine")]
    [InlineData("Features")]
    public void The_engine_knows_no_network(string project) =>
        Assert.Empty(
            ReferencesOf(project).Intersect(["System.Net.Http", "System.Net.Sockets", "System.Net.WebSockets"]));

    [Fact]
    public void Cmdlets_compile_against_PowerShell_Standard()
    {
        using var module = Product.Read("PowerShell");

        Assert.Equal(
            3, module.AssemblyReferences.Single(each => each.Name == "System.Management.Automation").Version.Major);
    }

    [Fact]
    public void A_cmdlet_has_at_most_two_base_classes_of_ours()
    {
        using var module = Product.Read("PowerShell");
        var depths =
            module.Types.Where(type => type.Name.EndsWith("Command", StringComparison.Ordinal) && type.IsPublic)
            .ToDictionary(type => type.Name, Depth);

        Assert.Contains("StartBotArmyCommand", depths);
        Assert.DoesNotContain(depths, type => type.Value > 2);

        static int Depth(TypeDefinition type) => type.BaseType is TypeDefinition parent ? 1 + Depth(parent) : 0;
    }

    [Fact]
    public void The_project_of_the_cmdlets_offers_nothing_else()
    {
        using var module = Product.Read("PowerShell");
        var others =
            module.Types.Where(type => type.IsPublic && !type.Name.EndsWith("Command", StringComparison.Ordinal));

        Assert.Equal(["DurationAttribute", "ModuleInitializer"], others.Select(type => type.Name).Order());
    }

    private static IEnumerable<string> Allowed(string project) =>
        MayUse[project].Concat(MayUse[project].SelectMany(Allowed));

    private static XElement ProjectFile(string project) =>
        XElement.Load(Path.Combine(Product.FolderOf(project), $"BotArmy.{project}.csproj"));

    private static string[] ReferencesOf(string project)
    {
        using var module = Product.Read(project);
        return [.. module.AssemblyReferences.Select(reference => reference.Name)];
    }
}
