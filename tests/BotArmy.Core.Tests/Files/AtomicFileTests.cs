using BotArmy.Core.Files;
using BotArmy.Tests;

namespace BotArmy.Core.Tests.Files;

public sealed class AtomicFileTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Text_replaces_the_file_as_utf8_with_line_feeds()
    {
        var path = _folder.Save("a.txt", "old and longer"u8.ToArray());
        AtomicFile.WriteText(path, writer => writer.WriteLine("é"));
        Assert.Equal("é\n"u8.ToArray(), File.ReadAllBytes(path));
        Assert.Equal([path], Directory.GetFiles(_folder.Root));
    }

    [Theory, InlineData(3, true), InlineData(99, false)]
    public void A_file_that_is_open_elsewhere_is_waited_for_a_while(int refusals, bool isWritten)
    {
        var waited = TimeSpan.Zero;
        var fault = Record.Exception(() => AtomicFile.Replace(
            "a.txt", () => _ = refusals-- > 0 ? throw new UnauthorizedAccessException() : 0, pause => waited += pause));

        Assert.Equal(isWritten, fault is null);
        Assert.Equal(isWritten, fault?.Message.Contains("'a.txt': it is open in another program") != true);
        Assert.InRange(waited.TotalSeconds, 0.1, 2);
    }

    [Fact]
    public void A_failed_write_keeps_the_old_file_and_leaves_nothing_else()
    {
        var path = _folder.Save("a.txt", "old"u8.ToArray());
        Assert.Throws<FormatException>(() => AtomicFile.Write(path, stream =>
        {
            stream.WriteByte(1);
            throw new FormatException();
        }));
        Assert.Equal("old", File.ReadAllText(path));
        Assert.Equal([path], Directory.GetFiles(_folder.Root));
    }

    [Fact]
    public void The_check_names_a_missing_folder_and_a_path_that_is_a_folder()
    {
        var path = _folder.PathOf("no/a");
        var missing = Assert.Throws<DirectoryNotFoundException>(() => AtomicFile.EnsureWritable(path));
        Assert.Contains(_folder.PathOf("no"), missing.Message);
        var folder = Assert.Throws<IOException>(() => AtomicFile.EnsureWritable(_folder.Root));
        Assert.Contains("is a folder", folder.Message);
    }

    [Fact]
    public void The_check_leaves_nothing_behind()
    {
        AtomicFile.EnsureWritable(_folder.PathOf("a.txt"));
        Assert.Empty(Directory.GetFiles(_folder.Root));
    }
}
