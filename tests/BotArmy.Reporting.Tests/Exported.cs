using System.Text;
using BotArmy.Engine.Comparing;
using BotArmy.Reporting.Exports;

namespace BotArmy.Reporting.Tests;

internal static class Exported
{
    public static string As(string extension, BotResult result, BotResult baseline = null) => Text(stream =>
        ResultFormat.Of(extension)
            .Write(stream, result, baseline is null ? null : Comparisons.Of(baseline, result)));

    public static string Text(Action<Stream> write)
    {
        var stream = new MemoryStream();
        write(stream);
        return Encoding.UTF8.GetString(stream.ToArray());
    }
}
