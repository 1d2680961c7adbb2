using System.Text;
using BotArmy.Formats.Text;
using BotArmy.Tests;

namespace BotArmy.Formats.Tests.Text;

public sealed class TextFileTests : IDisposable
{
    private const string Text = "name,price\r\nZoë,5 €\r\n";
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("utf-8", false)]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-32", true)]
    [InlineData("utf-32BE", true)]
    [InlineData("windows-1252", false)]
    public void Every_way_of_saving_gives_the_same_text(string name, bool mark)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        Assert.Equal(Text, Read([.. mark ? encoding.GetPreamble() : [], .. encoding.GetBytes(Text)]));
    }

    [Fact]
    public void A_legacy_byte_at_the_very_end_decides_the_encoding() =>
        Assert.EndsWith("aé", Read([.. Enumerable.Repeat((byte)'a', 200_000), 0xE9]));

    [Fact]
    public void Characters_that_straddle_a_buffer_stay_utf8()
    {
        var text = string.Concat(Enumerable.Repeat("€😀", 40_000));
        Assert.Equal(text, Read(Encoding.UTF8.GetBytes(text)));
    }

    [Fact]
    public void An_empty_file_is_empty_text() => Assert.Empty(Read([]));

    private string Read(byte[] content) => TextFile.ReadAllText(_folder.Save("a.txt", content));
}
