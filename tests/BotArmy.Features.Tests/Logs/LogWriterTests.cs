using System.Globalization;
using System.Text;
using System.Text.Json;
using BotArmy.Engine.Bots;
using BotArmy.Features.Logs;
using BotArmy.Plugins;
using BotArmy.Tests;
using static BotArmy.Tests.TestRunner;

namespace BotArmy.Features.Tests.Logs;

public sealed class LogWriterTests
{
    private static readonly LogLine Plain = new(TimeSpan.Zero, BotLogLevel.Information, 3, Phase.Load);

    [Fact]
    public async Task A_stalled_disk_holds_up_no_bot_and_every_line_is_written_or_counted()
    {
        const int Offered = LogWriter.MostLines + 500;
        var run = new Run(Plan(Probe.Always("a")), new TestRunner().Time);
        var disk = new StalledDisk();
        var writer = new LogWriter(disk, new LogOptions { LogPath = "stalled.log", LogLevel = BotLogLevel.Debug }, run);
        writer.Add(Plain);
        await disk.Reached.Task;

        for (var line = 0; line < Offered; line++)
        {
            writer.Add(Plain);
        }

        writer.Add(Plain with { Level = BotLogLevel.Error });
        disk.Freed.SetResult();
        await writer.DisposeAsync();

        var lines = Encoding.UTF8.GetString(disk.ToArray()).Split('\n', StringSplitOptions.RemoveEmptyEntries);
        Assert.Equal(LogWriter.MostLines + 2, lines.Length);
        Assert.Contains("level=Error", lines[^1]);
        Assert.StartsWith($"500 of {Offered + 2} lines were dropped", Assert.Single(run.Recorder.Drain().Warnings));
    }

    [Fact]
    public void Any_character_makes_one_line_of_valid_JSON()
    {
        foreach (var letters in Enumerable.Range(0, char.MaxValue + 1).Select(code => (char)code).Chunk(256))
        {
            var text = new string(letters);
            var line = Format(BotLogFormat.Json, Plain with { Message = text, Fields = [(text, text)] });

            Assert.Single(line.ReplaceLineEndings("\n"), letter => letter == '\n');
            var wellFormed = Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(text));
            Assert.Equal(wellFormed, JsonElement.Parse(line).GetProperty("message").GetString());
        }
    }

    [Fact]
    public void A_line_is_the_same_in_every_culture()
    {
        CultureInfo.CurrentCulture = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        CultureInfo.CurrentCulture.NumberFormat.NumberDecimalSeparator = ",";
        var line = Plain with { Action = "Log in", Duration = Seconds(0.0125), Fields = [("Share", 0.5)] };

        Assert.Equal(
            "time=1970-01-01T00:00:00.0000000Z level=Information bot_id=3 phase=OnStart action=\"Log in\" "
            + "outcome=Succeed duration=12.500 Share=0.5\n",
            Format(BotLogFormat.Text, line with { Outcome = BtOutcome.Succeed, Phase = Phase.OnStart }));
    }

    private static string Format(BotLogFormat format, LogLine line)
    {
        var formatter = new LogFormatter(format, DateTimeOffset.UnixEpoch);
        formatter.Append(line);
        return formatter.Text.ToString();
    }

    private sealed class StalledDisk : MemoryStream
    {
        public TaskCompletionSource Reached { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public TaskCompletionSource Freed { get; } = new();

        public override void Write(ReadOnlySpan<byte> buffer)
        {
            Reached.TrySetResult();
            Freed.Task.Wait();
            base.Write(buffer);
        }
    }
}
