BeforeDiscovery { $replays = Get-Content "$PSScriptRoot/Fixtures/0.1.0/replay.json" | ConvertFrom-Json -AsHashtable }

BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    $fixtures = Join-Path $PSScriptRoot Fixtures 0.1.0

    # A line for each value in a JSON text, with its place.
    function Get-JsonValue([string] $Text) {
        function Get-Leaf([Text.Json.JsonElement] $Element, [string] $Place) {
            $index = 0
            $below = switch ($Element.ValueKind) {
                Object { foreach ($each in $Element.EnumerateObject()) { Get-Leaf $each.Value "$Place.$($each.Name)" } }
                Array { foreach ($each in $Element.EnumerateArray()) { Get-Leaf $each "$Place[$(($index++))]" } }
            }
            $below ?? "$Place is $($Element.ValueKind) $Element"
        }

        Get-Leaf ([Text.Json.JsonDocument]::Parse($Text).RootElement) '$'
    }

    # A later release may write more members, but must keep each one that it was given.
    function Get-LostValue([string] $Path, [string] $Rewritten) {
        $kept = [Collections.Generic.HashSet[string]] [string[]] (Get-JsonValue $Rewritten)
        Get-JsonValue (Get-Content -LiteralPath $Path -Raw) | Where-Object { -not $kept.Contains($_) }
    }

    function Format-Data([object] $Data) {
        if ($Data) { $Data.Keys.ForEach({ "$_=$($Data[$_]):$($Data[$_].GetType().Name)" }) -join ' ' }
    }
}

Describe 'What version 0.1.0 wrote' {
    It 'opens whole: a result' {
        $file = Get-Item "$RepositoryRoot/tests/*/Fixtures/result-v1.json"
        Import-BotResult $file.FullName | Export-BotResult "$TestDrive/again.json"
        Get-LostValue $file.FullName (Get-Content "$TestDrive/again.json" -Raw) | Should -BeNullOrEmpty
    }

    It 'opens whole: an editor tree' {
        $tree = Import-BtTree "$fixtures/tree.json" -Action @{ 'Log in' = { }; Browse = { } } -WarningAction Stop
        $tree | Show-BtTree | Should -BeExactly (Get-Content "$fixtures/tree.txt")
    }

    It 'opens whole: <_>' -ForEach graph.graphml, graph.gdf {
        $graph = Import-BotGraph "$fixtures/$_" -WarningAction Stop
        $graph.Direction | Should -Be Directed
        $graph.Nodes.ForEach({ "$($_.Id): $(Format-Data $_.Data)" }) | Should -BeExactly @(
            'home: label=Home, "sweet" <é>:String visits=12:Int32 bytes=5000000000:Int64 share=0.25:Double ' +
            'open=True:Boolean'
            "my cart: label=Ann's cart:String visits=3:Int32 bytes=1:Int64 share=0.75:Double open=False:Boolean"
            'alone: '
        )
        $graph.Edges.ForEach({ "$($_.Id): $($_.From)>$($_.To) $($_.Weight) $(Format-Data $_.Data)" }) |
            Should -BeExactly @(
                '0: home>my cart 2.5 method=POST:String'
                '1: home>my cart 7 method=PUT:String'
                '2: my cart>my cart 1 '
            )
    }

    It 'opens whole: a hierarchy' {
        $shop = Import-BotHierarchy "$fixtures/hierarchy.json" -WarningAction Stop
        $shop.Nodes.ForEach({ "$($_.Depth) $($_.Id) $($_.Name)".Trim() }) |
            Should -BeExactly '0 shop Shop', '1 music Müsic', '1 books', '2 poems', '2 novels'
        $shop['books'].Data.tags | Should -Be new, used
        Get-LostValue "$fixtures/hierarchy.json" (Export-BotHierarchy $shop) | Should -BeNullOrEmpty
    }
}

Describe 'A replay command of version 0.1.0' {
    BeforeAll { $server = Start-BotDemoServer }
    AfterAll { $server | Stop-BotDemoServer }

    It 'meets the same death: <Message>' -ForEach $replays {
        . "$fixtures/replay-scenario.ps1"
        # The army's practice server is gone, and this one has another port.
        $command = $Replay -replace "(?<=-BaseUri 'http://127\.0\.0\.1:)\d+", ([uri] $server.Uri).Port
        $command | Should -BeLike "*-BaseUri '$($server.Uri)/'*"

        $run = & ([scriptblock]::Create($command))

        $run.Error | Should -BeLikeExactly "$Message (at *"
        ($run.Trace | Where-Object Name -EQ Browse).Outcome | Should -Be Succeed
        $run.Context.Left | Should -Be "it's over"
    }
}

Describe 'A key file of version 1' {
    BeforeAll {
        Import-Module "$PSScriptRoot/../Tools/Servers.psm1"

        # Made here, since a private key does not belong in a repository.
        $pair = [Security.Cryptography.ECDsa]::Create([Security.Cryptography.ECCurve+NamedCurves]::nistP256)
        $request = [Security.Cryptography.X509Certificates.CertificateRequest]::new('CN=botarmy', $pair, 'SHA256')
        $names = [Security.Cryptography.X509Certificates.SubjectAlternativeNameBuilder]::new()
        $names.AddDnsName('botarmy')
        $request.CertificateExtensions.Add($names.Build())
        $certificate = $request.CreateSelfSigned([datetime]::UtcNow.AddDays(-1), [datetime]::UtcNow.AddYears(50))
        $token = [Security.Cryptography.RandomNumberGenerator]::GetHexString(64, $true)
        $pkcs12 = [Convert]::ToBase64String($certificate.Export('Pkcs12')).Replace('+', '\u002B')
        $text = "{`"format`":`"botarmy-key`",`"formatVersion`":1,`"token`":`"$token`",`"certificate`":`"$pkcs12`"}"
        $key = (New-Item "$TestDrive/cluster.key" -Value $text).FullName
    }

    It 'gives its token, and lets a console run an army on a server' {
        (Invoke-Program $HostPath, key, $key, --token).Output | Should -BeExactly $token

        $server = Start-Server $TestDrive '--key', $key
        try {
            $server | Wait-Server
            # In a console of its own, since a session that has used a cluster keeps its shared data there.
            $run = Invoke-Pwsh {
                Import-Module $args[0]
                $on = @{ Cluster = $args[1]; ClusterKey = $args[2] }
                (New-BtChance 1 | Start-BotArmy -Count 2 -Iterations 3 -Wait @on 3> $null 6> $null).Iteration.Succeeded
            } $ModulePath, $server.Uri, $key
            $run.Output | Should -Be 6 -Because $run.Error
        }
        finally { $server | Stop-Child }
    }

    It 'is refused with <Case>' -ForEach @(
        @{ Case = 'a later version'; Old = '"formatVersion":1'; New = '"formatVersion":2' }
        @{ Case = 'a token of another length'; Old = '"token":"'; New = '"token":"0' }
        @{ Case = 'a damaged certificate'; Old = '"certificate":"'; New = '"certificate":"AAAA' }
    ) {
        Set-Content "$TestDrive/damaged.key" $text.Replace($Old, $New)
        $run = Invoke-Program $HostPath, key, "$TestDrive/damaged.key", --token
        $run.ExitCode | Should -Be 2
        $run.Error | Should -Match 'is not a cluster key'
    }
}
