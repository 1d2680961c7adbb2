using BotArmy.Reporting.Live;

namespace BotArmy.Reporting.Tests.Live;

public class WatchingTests
{
    [Theory]
    [InlineData(80, 24)]
    [InlineData(10, 3)]
    public async Task The_terminal_view_fits_its_screen_and_passes_on_no_escape(int width, int height)
    {
        var army = new ScriptedArmy(Samples.Result("\e[2JShop", points: 100));

        var lines = TerminalView.Draw(await army.GetResultAsync(), await army.GetStatusAsync(), width, height);

        Assert.Equal(height, lines.Length);
        Assert.All(lines, line => Assert.True(line.Length < width && !line.Any(char.IsControl), line));
    }

    [Fact]
    public async Task The_terminal_view_shows_the_recent_past_and_where_the_bots_are()
    {
        var army = new ScriptedArmy(Samples.Result());

        var lines = TerminalView.Draw(await army.GetResultAsync(), await army.GetStatusAsync(), 80, 24);

        Assert.Contains("Failed            2%  ·▄█", lines);
        Assert.Contains("Bots are at           Log in 10", lines);
    }
}
