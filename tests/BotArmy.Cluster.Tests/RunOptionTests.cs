using System.Management.Automation;
using System.Reflection;
using System.Text.Json;
using System.Text.Json.Serialization;
using BotArmy.Plugins;
using BotArmy.PowerShell.Runs;
using BotArmy.Protocols.Http.Logins;
using BotArmy.Remote.Serialization;

namespace BotArmy.Cluster.Tests;

/// <summary>These go through every feature by reflection, so that a new option is tested once it is declared.</summary>
public class RunOptionTests
{
    // Start-BotArmy alone has it, and it holds scripts. Serve.Tests.ps1 sends it to a server.
    private const string ArmyOnly = "Monitor";

    private static readonly Dictionary<string, PropertyInfo> Options =
        RunFeatures.Types.SelectMany(feature => feature.GetProperties()).ToDictionary(option => option.Name);

    public static TheoryData<string> Travelling =>
    [
        .. Options.Values
            .Where(option => !option.IsDefined(typeof(JsonIgnoreAttribute)) && option.PropertyType != typeof(Script))
            .Select(option => option.Name)
            .Except([ArmyOnly]),
    ];

    [Theory]
    [MemberData(nameof(Travelling))]
    public void An_option_reaches_a_server(string name)
    {
        var option = Options[name];
        var feature = (IRunFeature)Activator.CreateInstance(option.DeclaringType);
        var value = Unusual(option.PropertyType);
        Assert.NotEqual(value, option.GetValue(feature));
        option.SetValue(feature, value);

        var sent = SerializedPlan.Pack(new RunPlan([], 1).With(feature));

        var received = option.GetValue(WireFormat.Read<SerializedPlan>(sent).Features.Single());
        Assert.Equal(Comparable(value), Comparable(received));
    }

    [Fact]
    public void Each_parameter_of_a_run_fills_an_option_or_the_plan_itself() => Assert.Equal(
        ["OnAction", "OnStart", "OnStop", "Seed"], Parameters().Except(Options.Keys).Order());

    [Fact]
    public void Each_option_that_travels_has_its_parameter() => Assert.Empty(
        Options.Values.Where(option => !option.IsDefined(typeof(JsonIgnoreAttribute))).Select(option => option.Name)
            .Except(Parameters()).Except([ArmyOnly]));

    [Fact]
    public void A_server_makes_no_type_that_is_not_a_feature() => Assert.Contains(
        "is no feature",
        Assert.Throws<JsonException>(() => WireFormat.Read<IRunFeature>("""["Process", {}]"""u8.ToArray())).Message);

    private static IEnumerable<string> Parameters() => typeof(RunCommand).GetProperties()
        .Where(property => property.IsDefined(typeof(ParameterAttribute))).Select(property => property.Name);

    private static object Comparable(object value) => value is BotLogin login ? LoginAccess.Pack(login) : value;

    private static object Unusual(Type type) =>
        type.IsEnum ? Enum.GetValues(type).Cast<object>().Last()
        : type == typeof(BotLogin) ? LoginAccess.Create(new() { UserName = "ann", Password = "secret" })
        : new object[] { true, 7, "other", new Uri("http://localhost:7"), new byte[] { 7 }, new List<string> { "a" } }
            .First(type.IsInstanceOfType);
}
