# Learning from a million lines of log, and from ten million. Both have the same number of sessions open at a time, so
# time should grow tenfold and memory not at all. Each figure is from a fresh console.
Import-Module "$PSScriptRoot/Harness.psm1"

Add-Type @'
using System;
using System.IO;

public static class MadeUpLog
{
    // 100 lines a second from 2,000 visitors, each of whom gives way to a new one after about ten requests.
    public static void Write(string path, int lines)
    {
        var (random, start) = (new Random(1), new DateTime(2024, 5, 1));
        string[] pages = { "/", "/albums", "/albums/#", "/photos/#", "/search?q=w#&page=2", "/static/site.css" };
        using var log = new StreamWriter(path);
        for (var line = 0; line < lines; line++)
        {
            var visitor = (line / 20000 * 2000) + random.Next(2000);
            var address = $"10.{visitor >> 16}.{(visitor >> 8) & 255}.{visitor & 255}";
            var page = pages[random.Next(pages.Length)].Replace("#", $"{random.Next(1000000)}");
            log.Write(FormattableString.Invariant(
                $"{address} - - [{start.AddSeconds(line / 100):dd/MMM/yyyy:HH:mm:ss}"));
            log.Write(
                $" +0000] \"GET {page} HTTP/1.1\" 200 5120 \"-\" \"Mozilla/5.0 (X11; Linux x86_64) Firefox/140\"\n");
        }
    }
}
'@

$measure = {
    $clock = [Diagnostics.Stopwatch]::StartNew()
    $null = Import-BotAccessLog $args[0] -WarningAction Ignore
    [ordered] @{ Seconds = $clock.Elapsed.TotalSeconds; PeakMB = (Get-Process -Id $PID).PeakWorkingSet64 / 1mb }
}

$lines = $Bench.Quick ? 10000 : 1000000
$small, $large = (New-TemporaryFile), (New-TemporaryFile)

try {
    [MadeUpLog]::Write($small.FullName, $lines)
    [MadeUpLog]::Write($large.FullName, 10 * $lines)
    Compare-Contender "Learning from a log of $lines lines, and from one of ten times that" ([ordered] @{
            Small = { Measure-Script $measure $small.FullName -In Pwsh }
            Large = { Measure-Script $measure $large.FullName -In Pwsh }
        }) @(
        @{ Of = 'Large: Seconds'; To = 'Small: Seconds'; AtMost = 11 }
        @{ Of = 'Large: PeakMB'; To = 'Small: PeakMB'; AtMost = 1.25 }
    )
}
finally { Remove-Item -LiteralPath $small, $large }

exit (Complete-Benchmark)
