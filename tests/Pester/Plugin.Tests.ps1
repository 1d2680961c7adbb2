BeforeAll {
    . "$PSScriptRoot/Support.ps1"

    # As its author would: outside this repository, against nothing but the built module.
    $project = Join-Path $TestDrive LineProtocol
    $output = Join-Path $TestDrive bin
    Copy-Item -LiteralPath (Join-Path $RepositoryRoot examples LineProtocol) -Destination $project -Recurse
    $build = Invoke-Program dotnet, build, $project, '--output', $output, '--disable-build-servers', '-warnaserror',
        '-property:AnalysisLevel=10.0-recommended', '-property:NuGetAudit=false',
        "-property:BotArmy=$(Split-Path $ModulePath)"
    if ($build.ExitCode) { throw $build.Output }

    # A loaded assembly stays locked, and TestDrive must be deleted.
    $plugin = Join-Path $output LineProtocol.dll
    Import-Module -Assembly ([Reflection.Assembly]::Load([IO.File]::ReadAllBytes($plugin)))

    Add-Type @'
using System.Collections.Concurrent;
using System.IO;
using System.Net;
using System.Net.Sockets;
using System.Threading;
using System.Threading.Tasks;

// Answers each line with "OK <line>", except that it never answers STALL and hangs up on QUIT.
public sealed class LineServer : TcpListener
{
    public readonly ConcurrentQueue<string> Lines = new();
    public int Opened, Closed;

    public LineServer() : base(IPAddress.Loopback, 0) { Start(); _ = AcceptAsync(); }

    public int Port => ((IPEndPoint)LocalEndpoint).Port;

    private async Task AcceptAsync() { while (true) { _ = ServeAsync(await AcceptTcpClientAsync()); } }

    private async Task ServeAsync(TcpClient client)
    {
        Interlocked.Increment(ref Opened);
        try
        {
            using var reader = new StreamReader(client.GetStream());
            var writer = new StreamWriter(reader.BaseStream) { AutoFlush = true };
            while (await reader.ReadLineAsync() is not (null or "QUIT") and var line)
            {
                Lines.Enqueue(line);
                if (line != "STALL") { await writer.WriteAsync($"OK {line}\n"); }
            }
        }
        finally { Interlocked.Increment(ref Closed); }
    }
}
'@
}

Describe 'The example plug-in' {
    BeforeEach { $server = [LineServer]::new(); $at = @{ HostName = '127.0.0.1'; Port = $server.Port } }
    AfterEach { $server.Stop() }

    It 'brings no copy of BotArmy' {
        (Get-ChildItem -LiteralPath $output -Filter *.dll).Name | Should -Be LineProtocol.dll
    }

    It 'runs in an army, which counts what the server counts, and closes each bot''s one connection' {
        $result = New-BtLine @at -Line 'GET {{Id}}' -Expect OK -Name Get | Start-BotArmy -Count 20 -Iterations 5 -Wait

        $result.Passed | Should -BeTrue
        $result.Requests.Succeeded | Should -Be 100
        ($result.Steps | Where-Object Name -EQ 'Line connect').Count | Should -Be 20
        ($server.Lines | Group-Object).ForEach('Count') | Should -Be (, 5 * 20)
        Wait-Until { $server.Closed -eq 20 }
        $server.Opened | Should -Be 20
    }

    It 'gives the reply to later steps, and keeps a value from starting a line' {
        $result = New-BtLine @at -Line 'SET {{Text}}' | Invoke-BtTree -Context @{ Text = "a`nQUIT" }

        $result.Context.Reply | Should -BeExactly 'OK SET a QUIT'
    }

    It 'fails the run with the cause of <Line>' -ForEach @(
        @{ Line = 'GET'; Cause = "The reply does not start with 'YES'" }
        @{ Line = 'QUIT'; Cause = 'The server closed the connection' }
    ) {
        $result = New-BtLine @at -Line $Line -Expect YES | Start-BotArmy -Count 3 -Iterations 2 -Wait

        $result.Passed | Should -BeFalse
        $result.Errors.ForEach({ "$($_.Count) $($_.Message)" }) | Should -BeExactly "6 $Cause"
    }

    It 'is cancelled by a stop, counted as failed, and leaves no connection open' {
        $army = New-BtLine @at -Line STALL | Start-BotArmy -Count 4
        Wait-Until { $server.Lines.Count -eq 4 }
        $result = $army | Stop-BotArmy -GracePeriod 0

        $result.Requests.Failed | Should -Be 4
        $result.Errors[0].Message | Should -BeLike 'Cancelled*'
        $result.Warnings -like '*left behind*' | Should -BeNullOrEmpty
        Wait-Until { $server.Closed -eq 4 }
    }

    It 'lets a background branch run while it waits, and does not take a late reply for the next one' {
        $result = New-BtSequence {
            New-BtBackground { New-BtLine @at -Line BEAT; New-BtWait 1h }
            New-BtAlwaysSucceed { New-BtTimeout -After 1s { New-BtLine @at -Line STALL } }
            New-BtLine @at -Line NEXT -Expect 'OK NEXT'
        } | Invoke-BtTree

        $result.Succeeded | Should -BeTrue
        $server.Lines | Should -Contain BEAT
    }

    It 'loads from its file in <Name>' -ForEach @(@{ Name = 'pwsh' }, @{ Name = 'the botarmy program' }) {
        $script = Join-Path $TestDrive use.ps1
        Set-Content -LiteralPath $script {
            param($Module, $Plugin, $Port)
            if (-not (Get-Module BotArmy)) { Import-Module $Module }
            Import-Module $Plugin
            (New-BtLine 127.0.0.1 $Port PING | Start-BotArmy -Count 2 -Iterations 3 -Wait).Requests.Succeeded
        }
        $given = $script, $ModulePath, $plugin, $server.Port
        $run = $Name -eq 'pwsh' ? (Invoke-Pwsh { & $args[0] $args[1] $args[2] $args[3] } $given) :
            (Invoke-Program (@($HostPath, 'run') + $given))

        "$($run.Error)$($run.Output)".Trim() | Should -Be 6
    }
}
