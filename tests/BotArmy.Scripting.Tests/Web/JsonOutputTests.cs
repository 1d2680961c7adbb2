using System.Globalization;
using System.Management.Automation;
using System.Text;
using BotArmy.Scripting.Web;
using BotArmy.Tests;
using Microsoft.PowerShell.Commands;

namespace BotArmy.Scripting.Tests.Web;

public class JsonOutputTests
{
    private static readonly string[] Scalars =
    [
        "null", "true", "false", "0", "-0", "-0.0", "7", "10.50", "1e3", "1E-400", "1e400", "9223372036854775807",
        "9223372036854775808", "0.1234567890123456789", "\"\"", "\"a\\n\\u00e9\\\"\"", "\"\\ud800\"", "\"2020-01-02\"",
        "\"2020-01-02T03:04:05\"", "\"2020-01-02T03:04:05.5+02:00\"", "\"2020-13-02T03:04:05Z\"",
        "\"\\/Date(86400000)\\/\"", "010", "NaN",
    ];

    private static readonly string[] Names =
        ["id", "Id", "name", "a b", "x", "y", "z", "Count", "ToString", "psalm", "PSObject", "$type", "\\u0078", ""];

    [Fact]
    public void What_it_reads_is_what_PowerShell_reads()
    {
        var read = 0;
        Seeded.Check(3000, random =>
        {
            var json = Container(random, depth: 2);
            if (JsonOutput.Read(Encoding.UTF8.GetBytes(json), "application/json") is { } ours)
            {
                read++;
                Assert.Equal(Describe(JsonObject.ConvertFromJson(json, out var error)), Describe(ours));
                Assert.Null(error);
            }
        });

        Assert.InRange(read, 1500, 2900);
    }

    private static string Container(Random random, int depth)
    {
        var values = Enumerable.Range(0, random.Next(4))
            .Select(_ => depth > 0 && random.Next(4) == 0 ? Container(random, depth - 1) : random.Pick(Scalars));
        return random.Next(2) == 0
            ? $"[{string.Join(", ", values)}]"
            : $"{{{string.Join(",", values.Select(value => $"\"{random.Pick(Names)}\": {value}"))}}}";
    }

    private static string Describe(object value) => value switch
    {
        null => "null",
        PSObject { BaseObject: PSCustomObject } custom =>
            $"{{{string.Join(",", custom.Properties.Select(each => $"{each.Name}={Describe(each.Value)}"))}}}",
        PSObject wrapper => Describe(wrapper.BaseObject),
        object[] items => $"[{string.Join(",", items.Select(Describe))}]",
        DateTime time => time.ToString("O", CultureInfo.InvariantCulture),
        _ => $"{value.GetType().Name} {Convert.ToString(value, CultureInfo.InvariantCulture)}",
    };
}
