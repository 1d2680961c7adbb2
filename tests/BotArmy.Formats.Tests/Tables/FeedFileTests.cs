using System.Collections;
using System.Text;
using BotArmy.Core.Tables;
using BotArmy.Formats.Tables;
using BotArmy.Plugins;
using BotArmy.Tests;

namespace BotArmy.Formats.Tests.Tables;

public sealed class FeedFileTests : IDisposable
{
    private const string TwoUsers = "id=007 name=Zoë | id=8 name=Bob";

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory();

    public void Dispose() => folder.Delete(recursive: true);

    [Theory]
    [InlineData("id,name\n007,Zoë\n8,Bob")]
    [InlineData("\uFEFFid,name\r\n007,Zoë\r\n8,Bob\r\n\r\n")]
    [InlineData("id,name\r007,Zoë\r8,Bob\r")]
    [InlineData("id;name\n007;Zoë\n8;Bob\n")]
    [InlineData("id\tname\n007\tZoë\n8\tBob\n")]
    [InlineData("sep=:\r\nid:name\r\n007:Zoë\r\n8:Bob\r\n")]
    [InlineData("#TYPE System.Object\n\"id\",\"name\"\n\"007\",\"Zoë\"\n\"8\",\"Bob\"\n")]
    [InlineData("Accounts\nid,name\n007,Zoë\n8,Bob\n")]
    [InlineData("Accounts, March;\n;\nid;name\n007;Zoë\n;\n\n8;Bob\n")]
    [InlineData("Accounts, March\n\nid,name\n007,Zoë\n8,Bob\n")]
    [InlineData("Accounts\nExported today\nBy the shop\nid,name\n007,Zoë\n8,Bob\n")]
    [InlineData("\n\n,id, name ,,\n,007, Zoë,,\n,8, \"Bob\",,\n\u001A")]
    [InlineData("id,name\n=\"007\",Zoë\nid,name\n8,Bob\n")]
    [InlineData("[{\"id\":\"007\",\"name\":\"Zoë\"}, // a note\n{\"name\":\"Bob\",\"id\":8},]")]
    [InlineData("{\"id\":\"007\",\"name\":\"Zoë\"}\r\n\r\n{\"id\":8,\"name\":\"Bob\"}\r\n")]
    [InlineData("{\"users\":[{\"id\":\"007\",\"name\":\"Zoë\"},{\"id\":8,\"name\":\"Bob\"}]}")]
    public void A_table_reads_the_same_however_it_was_laid_out(string text) => Assert.Equal(TwoUsers, Show(Read(text)));

    [Theory]
    [InlineData(1200)]
    [InlineData(1201)]
    [InlineData(1252)]
    public void A_table_reads_the_same_in_another_encoding(int codePage)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);

        Assert.Equal(TwoUsers, Show(Read("id,name\r\n007,Zoë\r\n8,Bob\r\n", encoding)));
    }

    [Theory]
    [InlineData("a;b\n1,5;2,5\n", "a=1,5 b=2,5")]
    [InlineData("a,b\n5\" disk,x\n7,y\n", "a=5\" disk b=x | a=7 b=y")]
    [InlineData("a,b\n\"x,\n\"\"y\"\"\",\" z \"\n", "a=x,\n\"y\" b= z ")]
    [InlineData("a,b,c\n1\n2,3\n", "a=1 b= c= | a=2 b=3 c=")]
    [InlineData("term\ncats\nsalt, pepper\ndogs\n", "term=cats | term=salt, pepper | term=dogs")]
    [InlineData("term\ncats\n\n", "term=cats")]
    [InlineData("name\nDoe, Jane\nRoe, Ann\n", "name=Doe, Jane | name=Roe, Ann")]
    [InlineData("Search terms\n\nterm\ncats\n", "term=cats")]
    [InlineData("term\n\ncats\ndogs\n", "term=cats | term=dogs")]
    [InlineData("# Exported: today\nterm\ncats\n", "term=cats")]
    [InlineData("# of items,a\n1,x\n", "# of items=1 a=x")]
    [InlineData(",a\n0,x\n", "Column1=0 a=x")]
    [InlineData("#,a\n1,x\n", "#=1 a=x")]
    [InlineData("[{\"a\":1.10,\"b\":true},{\"c\":null}]", "a=1.10 b=true c= | a= b= c=")]
    public void Values_stay_as_they_were_written(string text, string rows) => Assert.Equal(rows, Show(Read(text)));

    [Theory]
    [InlineData("", "has no rows")]
    [InlineData("a,b\n", "has no rows")]
    [InlineData("[{}]", "has no rows")]
    [InlineData("a,A\n1,2\n", "line 1: two columns are named 'A'")]
    [InlineData("sep=,\na,b\n\"1\n\",2\n3,4,5\n", "line 5: value 3 has no column name")]
    [InlineData("a,b\n1,2,3\n4,5,6\n", "line 2: value 3 has no column name")]
    [InlineData("a,b\n1,2\n\"3,4\n5,6\n", "line 3: a quote is never closed")]
    [InlineData("{\"a\":1}\n{\"a\":}\n", "line 2: this is not valid JSON")]
    [InlineData("[{\"a\":1}, 2]", "mixes objects and plain values, at row 2")]
    [InlineData("PK\u0003\u0004", "save the sheet as CSV")]
    public void A_fault_is_named_with_its_line(string text, string message) =>
        Assert.Contains(message, Assert.Throws<BotArmyException>(() => Read(text)).Message);

    [Fact]
    public void Each_taker_gets_its_own_copy_of_nested_JSON()
    {
        var table = Read("""[{"home":{"Zip":"007"}}]""");
        ((Hashtable)((IDictionary)table[0])["home"])["zip"] = "changed";

        Assert.Equal("007", ((Hashtable)((IDictionary)table[0])["home"])["zip"]);
    }

    [Fact]
    public void A_file_longer_than_the_sample_is_read_whole()
    {
        var table = Read("n,note\n" + string.Concat(Enumerable.Range(0, 30_000).Select(n => $"{n},\"a,\nb{n}\"\n")));

        Assert.Equal(
            Enumerable.Range(0, 30_000).Select(n => $"{n} a,\nb{n}"),
            table.Cast<IDictionary>().Select(row => $"{row["n"]} {row["note"]}"));
    }

    [Fact]
    public void Any_quoted_values_come_back_unchanged()
    {
        var random = new Random(1);
        for (var round = 0; round < 200; round++)
        {
            var values = Enumerable.Range(0, 3).Select(_ => random.GetString("a,;\t|\"\n é", random.Next(80))).ToList();
            var lines = values.Select(value => $"x,\"{value.Replace("\"", "\"\"")}\"");

            Assert.Equal(values, Read("a,b\n" + string.Join('\n', lines)).Select(row => ((IDictionary)row)["b"]));
        }
    }

    [Fact]
    public void Any_text_is_read_or_refused_with_a_message() => Fuzz.Text(
        ["a,b\n", "a", ",", ";", "\"", "\n", "\r", " ", "sep=", "# ", "[{\"a\":", "1}", "]", "\"\\ud800\""],
        text => FeedFile.Read(new StringReader(text), "feed.txt", null, default));

    private static string Show(FeedTable table) => string.Join(" | ", table.Cast<IDictionary>().Select(
        row => string.Join(' ', table.Columns.Select(column => $"{column}={row[column]}"))));

    private FeedTable Read(string text, Encoding encoding = null)
    {
        var path = Path.Combine(folder.FullName, "feed.txt");
        File.WriteAllBytes(path, (encoding ?? Encoding.UTF8).GetBytes(text));
        return FeedFile.Read(path);
    }
}
